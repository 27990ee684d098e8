package io.reffilter.format.atoms;

import static java.util.Objects.requireNonNull;

import java.util.List;

/**
 * What help and completion can show of an atom. Immutable.
 *
 * @since 0.2.0
 */
public final class AtomSummary {
  private final String name;
  private final String summary;
  private final List<String> options;

  private AtomSummary(String name, String summary, List<String> options) {
    this.name = requireNonNull(name);
    this.summary = requireNonNull(summary);
    this.options = List.copyOf(options);
  }

  /** Describes an atom. */
  public static AtomSummary of(String name, String summary, List<String> options) {
    return new AtomSummary(name, summary, options);
  }

  /** The atom's name. */
  public String name() {
    return name;
  }

  /** What it prints, in one line. */
  public String summary() {
    return summary;
  }

  /** What may follow its colon. A word in angle brackets stands for a value. */
  public List<String> options() {
    return options;
  }

  @Override
  public String toString() {
    return name;
  }
}
