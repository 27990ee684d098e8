/**
 * The reachability engine. {@link io.reffilter.core.internal.history.History} is its only entry
 * point. Behind it, {@code index} numbers commits, {@code sweep} answers for many refs at once,
 * {@code walk} answers for a few refs without reading all history, and {@code describe} names
 * commits by tags. They work on ints, of these kinds:
 *
 * <dl>
 *   <dt>node
 *   <dd>A commit in an index. Those of the commit-graph come first, in its order.
 *   <dt>position
 *   <dd>A commit's place in one file of a commit-graph chain: its node minus the size of the files
 *       below.
 *   <dt>number
 *   <dd>A commit that was read from its object: its node minus the size of the commit-graph.
 *   <dt>generation
 *   <dd>A long that is greater for a commit than for each of its parents, whatever the clocks did.
 *   <dt>slot
 *   <dd>A commit's index in one walk, in the order of first meeting, which keeps arrays small.
 *   <dt>rank
 *   <dd>A commit's place in a <em>region</em>, which lists commits by descending generation.
 *       Children come before their parents.
 *   <dt>mark
 *   <dd>One of 64 bits in a region, set on a chosen commit and on all its ancestors.
 *   <dt>item
 *   <dd>One comparison that a pass has to make, such as a branch with its upstream.
 *   <dt>lane
 *   <dd>The bit, one of 64, that belongs to an item during a <em>sweep</em>, a run down the ranks.
 *   <dt>anchor
 *   <dd>The first merge or root at or below a tip, or the last commit on that line that has a rank.
 *       The counts of the commits above it are derived from its own.
 * </dl>
 */
package io.reffilter.core.internal.history;
