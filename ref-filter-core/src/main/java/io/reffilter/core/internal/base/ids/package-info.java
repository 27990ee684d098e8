/** Reads, stores and computes ids of either width. */
package io.reffilter.core.internal.base.ids;
