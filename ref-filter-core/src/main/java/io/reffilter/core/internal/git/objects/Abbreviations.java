package io.reffilter.core.internal.git.objects;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Ascii;
import io.reffilter.core.internal.git.config.GitConfig;
import io.reffilter.core.internal.git.storage.IdSearch;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import java.util.Set;

/** Shortens object ids to the length that {@code core.abbrev} and uniqueness require. */
public final class Abbreviations {
  public static final int MIN_DIGITS = 4;
  private static final int MIN_AUTOMATIC_DIGITS = 7;

  private final IdSearch search;
  private final GitConfig config;
  private final int allDigits;
  private int defaultDigits;

  public Abbreviations(IdSearch search, GitConfig config, ObjectFormat format) {
    allDigits = format.hexLength();
    this.search = search;
    this.config = config;
  }

  public Set<GitId> expand(String hex) {
    return search.startingWith(Ascii.toLowerCase(hex));
  }

  public String abbreviate(GitId id) {
    if (defaultDigits == 0) {
      defaultDigits = configuredDigits();
    }
    return abbreviate(id, defaultDigits);
  }

  public String abbreviate(GitId id, int minimum) {
    return id.name()
        .substring(
            0,
            minimum >= allDigits
                ? allDigits
                : Math.min(allDigits, search.uniqueDigits(id, Math.max(minimum, MIN_DIGITS))));
  }

  private int configuredDigits() {
    String value = Ascii.toLowerCase(requireNonNullElse(config.get("core.abbrev"), "auto"));
    if (value.equals("auto")) {
      // Among 2^n objects, prefixes of 2n bits are likely to collide. A digit holds four bits.
      int bits = Long.SIZE - Long.numberOfLeadingZeros(Math.max(search.approximateCount(), 0));
      return Math.max(MIN_AUTOMATIC_DIGITS, (bits + 1) / 2);
    }
    Integer digits =
        Set.of("no", "false", "off", "").contains(value)
            ? Integer.valueOf(allDigits)
            : GitConfig.toInteger(value);
    if (digits == null || digits < MIN_DIGITS) {
      throw GitConfig.invalid(
          "core.abbrev", value, "auto, no, or a number of at least " + MIN_DIGITS);
    }
    return digits;
  }
}
