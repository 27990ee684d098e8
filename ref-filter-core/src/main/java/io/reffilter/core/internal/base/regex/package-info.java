/**
 * POSIX regular expressions for revisions such as {@code :/text}. An automaton matches them, unless
 * they have back references or are too large; those are matched by backtracking.
 */
@NullMarked
package io.reffilter.core.internal.base.regex;

import org.jspecify.annotations.NullMarked;
