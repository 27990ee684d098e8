/** The listings of {@code git branch} and {@code git tag}, as ready-made queries and formats. */
@NullMarked
package io.reffilter.format.listings;

import org.jspecify.annotations.NullMarked;
