/**
 * POSIX regular expressions for revisions such as {@code :/text}. An automaton runs those that it
 * can, and a backtracker the rest.
 */
@NullMarked
package io.reffilter.core.regex;

import org.jspecify.annotations.NullMarked;
