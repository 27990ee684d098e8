/** Numbers commits with ints, from a commit-graph or else in an index that queries share. */
package io.reffilter.core.internal.history.index;
