/** Orders of refs, cursors into them, and sorts without boxing. */
@NullMarked
package io.reffilter.core.internal.query.sorting;

import org.jspecify.annotations.NullMarked;
