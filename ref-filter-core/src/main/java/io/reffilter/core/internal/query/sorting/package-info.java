/** Orders of refs, cursors into them, and sorts without boxing. */
package io.reffilter.core.internal.query.sorting;
