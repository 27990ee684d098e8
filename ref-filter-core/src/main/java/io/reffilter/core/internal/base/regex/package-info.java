/**
 * POSIX regular expressions for revisions such as {@code :/text}. An automaton matches them, unless
 * they have back references or are too large; those are matched by backtracking.
 */
package io.reffilter.core.internal.base.regex;
