/** Orders numbered rows without boxing them. */
@NullMarked
package io.reffilter.core.sorting;

import org.jspecify.annotations.NullMarked;
