/** Refs, their names, and the stores that read them. Git's file formats are in the subpackages. */
@NullMarked
package io.reffilter.core.internal.git.refs;

import org.jspecify.annotations.NullMarked;
