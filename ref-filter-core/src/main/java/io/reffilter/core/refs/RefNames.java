package io.reffilter.core.refs;

import java.util.Set;

/** The rules for ref names. */
public final class RefNames {
  public static final String HEAD = "HEAD";
  public static final String REFS = "refs/";
  public static final String BRANCHES = "refs/heads/";
  public static final String REMOTES = "refs/remotes/";
  public static final String TAGS = "refs/tags/";

  private static final Set<String> IRREGULAR_ROOT_REFS =
      Set.of(
          HEAD,
          "AUTO_MERGE",
          "BISECT_EXPECTED_REV",
          "NOTES_MERGE_PARTIAL",
          "NOTES_MERGE_REF",
          "MERGE_AUTOSTASH");

  private RefNames() {}

  /** Whether {@code git check-ref-format --allow-onelevel} accepts the name. */
  public static boolean isValid(String name) {
    char previous = '/';
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      boolean valid =
          switch (c) {
            case '~', '^', ':', '?', '*', '[', '\\', 0x7f -> false;
            case '/' -> previous != '/' && !name.startsWith(".lock", i - ".lock".length());
            case '.' -> previous != '/' && previous != '.';
            case '{' -> previous != '@';
            default -> c > ' ';
          };
      if (!valid) {
        return false;
      }
      previous = c;
    }
    return previous != '/' && previous != '.' && !name.endsWith(".lock") && !name.equals("@");
  }

  /** The two refs that are plain files in every storage, and that no listing shows. */
  static boolean isPseudoRef(String name) {
    return name.equals("FETCH_HEAD") || name.equals("MERGE_HEAD");
  }

  static boolean isRootRef(String name) {
    return IRREGULAR_ROOT_REFS.contains(name)
        || (name.matches("[A-Z_-]*_HEAD") && !isPseudoRef(name));
  }

  static boolean isPerWorktree(String name) {
    return !name.startsWith(REFS)
        || name.startsWith("refs/bisect/")
        || name.startsWith("refs/worktree/")
        || name.startsWith("refs/rewritten/");
  }
}
