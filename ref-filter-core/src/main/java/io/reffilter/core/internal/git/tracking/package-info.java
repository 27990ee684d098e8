/** Where a branch pulls from and pushes to. */
@NullMarked
package io.reffilter.core.internal.git.tracking;

import org.jspecify.annotations.NullMarked;
