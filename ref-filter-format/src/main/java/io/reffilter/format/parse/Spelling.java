package io.reffilter.format.parse;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds what a misspelt word was meant to be. */
public final class Spelling {
  /**
   * Words that people try before they have read the table of atoms, and the atoms that they mean.
   */
  private static final Map<String, String> GUESSES =
      Splitter.on(' ')
          .withKeyValueSeparator('=')
          .split(
              "date=committerdate time=committerdate age=committerdate name=refname branch=refname ref=refname"
                  + " hash=objectname sha=objectname sha1=objectname id=objectname oid=objectname commit=objectname"
                  + " message=contents title=subject email=authoremail size=objectsize version=release current=HEAD"
                  + " tracking=upstream remote=upstream endif=end endalign=end fi=end elif=else elseif=else");

  private Spelling() {}

  /** Like {@link #nearest}, but also knows the words that people guess for an atom. */
  public static @Nullable String nearestAtom(String word, Collection<String> offered) {
    String meant = GUESSES.get(Ascii.toLowerCase(word));
    return meant != null && offered.contains(meant) ? meant : nearest(word, offered);
  }

  /** Null if no candidate is close, or if the word is one of them. */
  public static @Nullable String nearest(String word, Collection<String> candidates) {
    String best = null;
    int bestDistance = Math.min(3, (word.length() + 1) / 3) + 1;
    for (String candidate : candidates) {
      if (candidate.equals(word)) {
        return null;
      }
      int distance =
          Math.abs(candidate.length() - word.length()) >= bestDistance
              ? bestDistance
              : distance(Ascii.toLowerCase(word), Ascii.toLowerCase(candidate));
      if (distance < bestDistance) {
        best = candidate;
        bestDistance = distance;
      }
    }
    return best;
  }

  /** Insertions, deletions, replacements and swaps of neighbours. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        cost[i][j] =
            Ints.min(
                cost[i - 1][j] + 1,
                cost[i][j - 1] + 1,
                cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
