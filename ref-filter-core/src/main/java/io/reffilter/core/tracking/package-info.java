/** Where a branch pulls from and pushes to. */
@NullMarked
package io.reffilter.core.tracking;

import org.jspecify.annotations.NullMarked;
