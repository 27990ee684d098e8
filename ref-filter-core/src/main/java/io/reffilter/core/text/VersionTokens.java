package io.reffilter.core.text;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A version cut into words and numbers, in the order of Maven's version specification. */
public final class VersionTokens implements Comparable<VersionTokens> {
  private static final List<String> KNOWN_WORDS =
      List.of("alpha", "beta", "milestone", "rc", "snapshot", "", "sp");
  private static final Set<String> OTHER_PRE_RELEASE_WORDS =
      Set.of("dev", "ea", "pre", "preview", "nightly", "canary", "next");
  private static final Pattern TOKEN = Pattern.compile("\\d+|[^\\d._+-]+");

  private static final int RELEASE = KNOWN_WORDS.indexOf("");
  private static final int OTHER_WORD = KNOWN_WORDS.size();
  private static final int NUMBER = OTHER_WORD + 1;
  private static final int NUMBER_AFTER_DOT = NUMBER + 1;

  /** What a shorter version is padded with. */
  private static final Token NOTHING = new Token(RELEASE, "");

  /** A number has no leading zeros, so zero is empty. */
  private record Token(int rank, String text) {}

  private final List<Token> tokens = new ArrayList<>();

  public VersionTokens(String version) {
    String text = Ascii.toLowerCase(version);
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      boolean number = RawText.isDigit(text.charAt(token.start()));
      boolean afterDot = token.start() == 0 || text.charAt(token.start() - 1) == '.';
      if (!number || !afterDot) {
        dropTrailingNothing();
      }
      tokens.add(
          number
              ? new Token(
                  afterDot ? NUMBER_AFTER_DOT : NUMBER,
                  CharMatcher.is('0').trimLeadingFrom(token.group()))
              : word(
                  token.group(),
                  token.end() < text.length() && RawText.isDigit(text.charAt(token.end()))));
    }
    dropTrailingNothing();
  }

  private static Token word(String written, boolean beforeDigit) {
    String word =
        switch (written) {
          case "a" -> beforeDigit ? "alpha" : written;
          case "b" -> beforeDigit ? "beta" : written;
          case "m" -> beforeDigit ? "milestone" : written;
          case "cr" -> "rc";
          case "ga", "final", "release" -> "";
          default -> written;
        };
    return new Token(KNOWN_WORDS.contains(word) ? KNOWN_WORDS.indexOf(word) : OTHER_WORD, word);
  }

  /** Makes {@code 1.0.0-rc} the same as {@code 1-rc}, and {@code 1.0.Final} as {@code 1}. */
  private void dropTrailingNothing() {
    while (tokens.size() > 1 && tokens.get(tokens.size() - 1).text().isEmpty()) {
      tokens.remove(tokens.size() - 1);
    }
  }

  public boolean isPreRelease() {
    return tokens.stream()
        .anyMatch(
            token -> token.rank() < RELEASE || OTHER_PRE_RELEASE_WORDS.contains(token.text()));
  }

  @Override
  public int compareTo(VersionTokens other) {
    int order = 0;
    for (int i = 0; order == 0 && i < Math.max(tokens.size(), other.tokens.size()); i++) {
      Token a = i < tokens.size() ? tokens.get(i) : NOTHING;
      Token b = i < other.tokens.size() ? other.tokens.get(i) : NOTHING;
      order = a.rank() - b.rank();
      order = order != 0 || a.rank() < NUMBER ? order : a.text().length() - b.text().length();
      order = order != 0 ? order : a.text().compareTo(b.text());
    }
    return order;
  }
}
