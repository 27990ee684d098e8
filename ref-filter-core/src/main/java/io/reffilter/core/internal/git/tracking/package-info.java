/** Where a branch pulls from and pushes to. */
package io.reffilter.core.internal.git.tracking;
