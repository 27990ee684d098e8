package io.reffilter.core.internal.git.refs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** The rules for ref names. */
public final class RefNames {
  public static final String HEAD = "HEAD";
  public static final String REFS = "refs/";
  public static final String BRANCHES = "refs/heads/";
  public static final String REMOTES = "refs/remotes/";
  public static final String REPLACEMENTS = "refs/replace/";
  public static final String TAGS = "refs/tags/";

  public static final Set<String> IRREGULAR_ROOT_REFS =
      Set.of(
          HEAD,
          "AUTO_MERGE",
          "BISECT_EXPECTED_REV",
          "NOTES_MERGE_PARTIAL",
          "NOTES_MERGE_REF",
          "MERGE_AUTOSTASH");

  private static final byte[] LOCK = ".lock".getBytes(US_ASCII);

  /**
   * Whether a byte is ASCII and may stand anywhere in a name. A table, since every listed name is
   * checked.
   */
  private static final boolean[] ALWAYS_ALLOWED = new boolean[256];

  static {
    for (int c = ' ' + 1; c < 0x80; c++) {
      ALWAYS_ALLOWED[c] = "~^:?*[\\\177/.{".indexOf(c) < 0;
    }
  }

  private RefNames() {}

  /** Whether {@code git check-ref-format --allow-onelevel} accepts the name. */
  public static boolean isValid(String name) {
    byte[] line = (name + "\n").getBytes(ISO_8859_1);
    return endOfValidName(line, 0) == name.length();
  }

  /** The end of the line that starts at {@code start} if that line is a valid name, else -1. */
  public static int endOfValidName(byte[] text, int start) {
    return endOfValidName(text, start, /* onlyAscii= */ false);
  }

  /** Like {@link #endOfValidName}, but also -1 for a name that is not ASCII. */
  public static int endOfValidAsciiName(byte[] text, int start) {
    return endOfValidName(text, start, /* onlyAscii= */ true);
  }

  private static int endOfValidName(byte[] text, int start, boolean onlyAscii) {
    for (int at = start; at < text.length; at++) {
      int c = text[at];
      if (ALWAYS_ALLOWED[c & 0xff]) {
        continue;
      }
      int previous = at == start ? '/' : text[at - 1];
      boolean allowed =
          switch (c) {
            case '/', '\n' ->
                previous != '/'
                    && !(previous == 'k'
                        && at - start >= LOCK.length
                        && Arrays.equals(text, at - LOCK.length, at, LOCK, 0, LOCK.length));
            case '.' -> previous != '/' && previous != '.';
            case '{' -> previous != '@';
            default -> c < 0 && !onlyAscii;
          };
      if (!allowed || c == '\n') {
        return allowed && previous != '.' && !(previous == '@' && at == start + 1) ? at : -1;
      }
    }
    return -1;
  }

  /** A quick test that most valid names pass: the name is valid, and ASCII without a dot. */
  public static boolean isPlain(byte[] name) {
    int previous = '/';
    for (byte c : name) {
      if (c < 0 || (!ALWAYS_ALLOWED[c] && (c != '/' || previous == '/'))) {
        return false;
      }
      previous = c;
    }
    return previous != '/' && previous != '@';
  }

  /** The two refs that are plain files even beside reftables, and that no listing shows. */
  public static boolean isPseudoRef(String name) {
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

  /** The name without the prefix of its kind, or else without {@code refs/}. */
  public static String withoutKind(String name) {
    for (String kind : List.of(TAGS, BRANCHES, REMOTES, REFS)) {
      if (name.startsWith(kind)) {
        return name.substring(kind.length());
      }
    }
    return name;
  }
}
