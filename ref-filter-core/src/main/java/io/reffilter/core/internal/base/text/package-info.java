/** Raw strings, globs, dates and version orders. */
@NullMarked
package io.reffilter.core.internal.base.text;

import org.jspecify.annotations.NullMarked;
