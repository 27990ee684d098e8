/** Finds the characters and the colour codes in the bytes of a text. */
@NullMarked
package io.reffilter.format.text;

import org.jspecify.annotations.NullMarked;
