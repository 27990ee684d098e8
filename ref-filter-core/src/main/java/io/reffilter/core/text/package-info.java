/** Byte strings, globs and version order. */
@NullMarked
package io.reffilter.core.text;

import org.jspecify.annotations.NullMarked;
