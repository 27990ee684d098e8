package io.reffilter.core.values;

import org.jspecify.annotations.Nullable;

/**
 * An author, committer or tagger.
 *
 * @param name the name, which may be empty
 * @param email the address without angle brackets; null if the line has none
 * @param date null if the line has no readable date
 * @param line the whole header value: name, address and date
 */
public record Person(GitText name, @Nullable GitText email, @Nullable GitDate date, GitText line) {}
