/** Reads the refs that git keeps as text: loose refs, {@code packed-refs} and reflog files. */
@NullMarked
package io.reffilter.core.internal.disk.refs;

import org.jspecify.annotations.NullMarked;
