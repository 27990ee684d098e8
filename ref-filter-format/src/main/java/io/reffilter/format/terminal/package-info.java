/** Text as a terminal shows it: widths and columns. */
@NullMarked
package io.reffilter.format.terminal;

import org.jspecify.annotations.NullMarked;
