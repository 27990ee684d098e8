/** Reads refs from loose files, packed-refs, reftables or JGit, and matches their names. */
@NullMarked
package io.reffilter.core.refs;

import org.jspecify.annotations.NullMarked;
