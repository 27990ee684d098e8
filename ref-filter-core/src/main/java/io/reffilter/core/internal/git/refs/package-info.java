/** Refs, their names, and what a store of them offers. */
package io.reffilter.core.internal.git.refs;
