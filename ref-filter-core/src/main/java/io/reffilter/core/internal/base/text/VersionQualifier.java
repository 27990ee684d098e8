package io.reffilter.core.internal.base.text;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What follows a version's numbers, such as {@code -rc.1}, cut into words and numbers. */
public final class VersionQualifier implements Comparable<VersionQualifier> {
  private static final Pattern TOKEN = Pattern.compile("\\d+|[^\\d._+-]+");
  private static final Set<String> PRE_RELEASE_WORDS =
      Set.of(
          "alpha",
          "beta",
          "canary",
          "ea",
          "milestone",
          "next",
          "nightly",
          "pre",
          "preview",
          "rc",
          "snapshot");
  private static final Set<String> WORDS_FOR_THE_RELEASE =
      Set.of("final", "ga", "lts", "r", "release", "stable");
  private static final Set<String> PATCH_WORDS = Set.of("p", "post");

  /** These letters are short for a word when a number follows them at once, as in {@code b2}. */
  private static final Map<String, String> SHORT_WORDS =
      Map.of("a", "alpha", "b", "beta", "c", "rc", "m", "milestone");

  /** The kinds of token, in their order. Words of one kind sort alphabetically. */
  private enum Rank {
    DEV,
    PRE_RELEASE,
    RELEASE,
    SERVICE_PACK,
    PATCH,
    NUMBER
  }

  /** The text of a number has no leading zeros, so that of zero is the empty string. */
  private record Token(Rank rank, String text) {}

  private static final Comparator<Token> TOKEN_ORDER =
      Comparator.comparing(Token::rank)
          .thenComparingInt(token -> token.rank() == Rank.NUMBER ? token.text().length() : 0)
          .thenComparing(Token::text);

  /** What the shorter of two qualifiers is padded with. */
  private static final Token PADDING = new Token(Rank.RELEASE, "");

  private final List<Token> tokens = new ArrayList<>();
  private final boolean preRelease;

  /** {@code written} includes the separator that it starts with, if any. */
  public VersionQualifier(String written) {
    String text = Ascii.toLowerCase(written);
    int firstHyphen = text.indexOf('-');
    for (Matcher found = TOKEN.matcher(text); found.find(); ) {
      Token token = read(text, found, firstHyphen >= 0 && firstHyphen < found.start());
      if (token.rank() == Rank.PRE_RELEASE && endsWith("pre")) {
        // RubyGems writes -beta2 as .pre.beta2.
        tokens.remove(tokens.size() - 1);
      }
      if (token.rank() != Rank.RELEASE) {
        tokens.add(token);
      }
    }
    while (endsWith("")) {
      tokens.remove(tokens.size() - 1);
    }
    preRelease = tokens.stream().anyMatch(token -> token.rank().compareTo(Rank.RELEASE) < 0);
  }

  private boolean endsWith(String text) {
    return !tokens.isEmpty() && tokens.get(tokens.size() - 1).text().equals(text);
  }

  private static Token read(String text, MatchResult found, boolean afterHyphen) {
    String word = found.group();
    if (RawText.isDigit(word.charAt(0))) {
      return new Token(Rank.NUMBER, CharMatcher.is('0').trimLeadingFrom(word));
    }
    if (text.length() == 1) {
      // A qualifier of just one letter is a patch level, as in 2.9a and 1.0.2r.
      return new Token(Rank.PATCH, word);
    }
    if (found.end() < text.length() && RawText.isDigit(text.charAt(found.end()))) {
      word = SHORT_WORDS.getOrDefault(word, word);
    }
    word = word.equals("cr") ? "rc" : word;
    return new Token(rankOf(word, afterHyphen), word);
  }

  private static Rank rankOf(String word, boolean afterHyphen) {
    if (word.equals("dev")) {
      return Rank.DEV;
    }
    if (word.equals("sp")) {
      return Rank.SERVICE_PACK;
    }
    if (WORDS_FOR_THE_RELEASE.contains(word)) {
      return Rank.RELEASE;
    }
    boolean early =
        PRE_RELEASE_WORDS.contains(word) || (afterHyphen && !PATCH_WORDS.contains(word));
    return early ? Rank.PRE_RELEASE : Rank.PATCH;
  }

  /** True exactly if this sorts before the empty qualifier. */
  public boolean isPreRelease() {
    return preRelease;
  }

  @Override
  public int compareTo(VersionQualifier other) {
    int order = Boolean.compare(other.preRelease, preRelease);
    for (int i = 0; order == 0 && i < Math.max(tokens.size(), other.tokens.size()); i++) {
      order =
          TOKEN_ORDER.compare(
              Iterables.get(tokens, i, PADDING), Iterables.get(other.tokens, i, PADDING));
    }
    return order;
  }
}
