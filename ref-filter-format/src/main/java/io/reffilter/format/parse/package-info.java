/** Explains mistakes in a format. */
@NullMarked
package io.reffilter.format.parse;

import org.jspecify.annotations.NullMarked;
