package io.reffilter.core.internal.git.refs;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Expands short ref names by git's rules of precedence, and finds the shortest safe one. */
public final class ShortNames {
  private record Rule(String prefix, String suffix) {}

  private static final List<Rule> RULES =
      List.of(
          new Rule("", ""),
          new Rule(RefNames.REFS, ""),
          new Rule(RefNames.TAGS, ""),
          new Rule(RefNames.BRANCHES, ""),
          new Rule(RefNames.REMOTES, ""),
          new Rule(RefNames.REMOTES, "/HEAD"));

  private final Refs refs;
  private final boolean strict;
  private final Map<String, int[]> possibleRulesByFirstComponent = new HashMap<>();

  /** If {@code strict}, a short name must not match any other ref, even one of lower precedence. */
  public ShortNames(Refs refs, boolean strict) {
    this.refs = refs;
    this.strict = strict;
  }

  /** The refs that {@code name} may mean, in order of precedence. */
  public List<RefRecord> expand(String name) {
    expect(IntStream.range(0, RULES.size()).toArray(), name);
    List<RefRecord> matches = new ArrayList<>();
    for (int rule = 0; rule < RULES.size(); rule++) {
      RefRecord ref = find(rule, name);
      if (ref != null) {
        matches.add(ref);
      }
    }
    return matches;
  }

  /** The first ref that {@link #expand} would give, found without reading the others. */
  public @Nullable RefRecord first(String name) {
    RefRecord ref = null;
    for (int rule = 0; rule < RULES.size() && ref == null; rule++) {
      ref = find(rule, name);
    }
    return ref;
  }

  /** The full name of the one ref that {@code name} means, symbolic refs followed; else null. */
  public @Nullable String expandUnique(String name) {
    List<RefRecord> matches = expand(name);
    return matches.isEmpty() || (strict && matches.size() > 1)
        ? null
        : requireNonNullElse(matches.get(0).target(), matches.get(0).name());
  }

  private @Nullable RefRecord find(int rule, String name) {
    return refs.find(fullName(rule, name));
  }

  private static String fullName(int rule, String name) {
    return RULES.get(rule).prefix() + name + RULES.get(rule).suffix();
  }

  private void expect(int[] rules, String name) {
    if (refs.store().looksUpTogether()) {
      refs.expect(Arrays.stream(rules).mapToObj(rule -> fullName(rule, name)).toList());
    }
  }

  public String shorten(String fullName) {
    for (int rule = RULES.size() - 1; rule > 0; rule--) {
      int start = RULES.get(rule).prefix().length();
      int end = fullName.length() - RULES.get(rule).suffix().length();
      if (start < end
          && fullName.startsWith(RULES.get(rule).prefix())
          && fullName.endsWith(RULES.get(rule).suffix())) {
        String name = fullName.substring(start, end);
        if (!isAmbiguous(name, rule)) {
          return name;
        }
      }
    }
    return fullName;
  }

  private boolean isAmbiguous(String name, int ownRule) {
    int[] rules = possibleRules(name.substring(0, name.indexOf('/') + 1));
    expect(rules, name);
    for (int rule : rules) {
      if (rule != ownRule && (strict || rule < ownRule) && find(rule, name) != null) {
        return true;
      }
    }
    return false;
  }

  /** The rules that may find a ref for names with this first component. Most cannot. */
  private int[] possibleRules(String firstComponent) {
    int[] rules = possibleRulesByFirstComponent.get(firstComponent);
    if (rules == null) {
      rules =
          IntStream.range(0, RULES.size())
              .filter(
                  rule -> {
                    String directory = RULES.get(rule).prefix() + firstComponent;
                    return directory.isEmpty() || refs.store().mayHaveRefsIn(directory);
                  })
              .toArray();
      possibleRulesByFirstComponent.put(firstComponent, rules);
    }
    return rules;
  }
}
