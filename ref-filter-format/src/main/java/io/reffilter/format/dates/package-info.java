/** Git's date formats. */
@NullMarked
package io.reffilter.format.dates;

import org.jspecify.annotations.NullMarked;
