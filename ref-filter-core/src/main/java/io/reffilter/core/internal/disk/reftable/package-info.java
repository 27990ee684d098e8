/** Reads a stack of reftables, as git's technical document "reftable" describes it. */
package io.reffilter.core.internal.disk.reftable;
