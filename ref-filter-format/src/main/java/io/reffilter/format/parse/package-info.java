/** From a format string to its syntax tree. */
@NullMarked
package io.reffilter.format.parse;

import org.jspecify.annotations.NullMarked;
