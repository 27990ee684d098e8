package io.reffilter.core.internal.answers.signatures;

/** The PATTERNS of ssh_config(5). Unlike git's globs, they have no classes and no escapes. */
final class SshPatterns {
  private SshPatterns() {}

  /** Whether a pattern of the comma-separated list matches, and no negated one does. */
  static boolean listMatches(String patterns, String text) {
    boolean matched = false;
    for (String pattern : patterns.split(",", -1)) {
      if (!pattern.startsWith("!")) {
        matched |= matches(pattern, text);
      } else if (matches(pattern.substring(1), text)) {
        return false;
      }
    }
    return matched;
  }

  static boolean matches(String pattern, String text) {
    int inPattern = 0;
    int inText = 0;
    int afterStar = -1;
    int starEnd = 0;
    while (inText < text.length()) {
      int wanted = inPattern < pattern.length() ? pattern.charAt(inPattern) : -1;
      if (wanted == '*') {
        afterStar = ++inPattern;
        starEnd = inText;
      } else if (wanted == '?' || wanted == text.charAt(inText)) {
        inPattern++;
        inText++;
      } else if (afterStar >= 0) {
        inPattern = afterStar;
        inText = ++starEnd;
      } else {
        return false;
      }
    }
    return pattern.chars().skip(inPattern).allMatch(c -> c == '*');
  }
}
