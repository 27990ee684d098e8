/** Raw strings, globs, dates and version orders. */
@NullMarked
package io.reffilter.core.text;

import org.jspecify.annotations.NullMarked;
