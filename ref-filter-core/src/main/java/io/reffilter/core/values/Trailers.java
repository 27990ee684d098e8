package io.reffilter.core.values;

import java.util.List;

/**
 * The trailer block of a message.
 *
 * @param text the block as it was written; empty if the message has none
 * @param entries its entries in order, including lines that are not trailers
 */
public record Trailers(GitText text, List<Trailer> entries) {
  /** Keeps an unmodifiable copy of the entries. */
  public Trailers {
    entries = List.copyOf(entries);
  }

  /** The unfolded values of the trailers with this key, in any letter case. */
  public List<String> valuesOf(String key) {
    return entries.stream()
        .filter(entry -> entry.key() != null && key.equalsIgnoreCase(entry.key().toString()))
        .map(entry -> entry.unfoldedValue().toString())
        .toList();
  }
}
