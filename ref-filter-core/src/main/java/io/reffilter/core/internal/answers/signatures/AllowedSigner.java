package io.reffilter.core.internal.answers.signatures;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A line of an allowed-signers file (ssh-keygen(1)). Text is raw, and times are epoch seconds. */
record AllowedSigner(
    String principals,
    boolean isAuthority,
    String namespaces,
    long validAfter,
    long validBefore,
    SshKey key) {
  private static final CharMatcher BLANK = CharMatcher.anyOf(" \t\r");
  private static final Pattern PRINCIPALS =
      Pattern.compile("([^ \t\r\"]*+)(?:\"([^\"]*+)\"|[ \t\r])");
  private static final Pattern OPTION =
      Pattern.compile("(?i)(cert-authority)|(namespaces|valid-after|valid-before)=\"");
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(\\d{4})(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])(?:([01]\\d|2[0-3])([0-5]\\d)([0-5]\\d|6[01])?)?(Z|UTC)?");

  /**
   * Null for a blank line or a comment; a malformed one throws {@link IllegalArgumentException}.
   */
  static @Nullable AllowedSigner parse(String text) {
    String line = BLANK.trimFrom(text);
    if (line.isEmpty() || line.startsWith("#")) {
      return null;
    }
    Matcher principals = PRINCIPALS.matcher(line);
    checkArgument(principals.lookingAt(), "it has no key, or a quote is not closed");
    String rest = BLANK.trimLeadingFrom(line.substring(principals.end()));
    Map<String, String> options = new HashMap<>();
    SshKey key = keyAtStart(rest);
    if (key == null) {
      key = keyAtStart(rest.substring(readOptions(rest, options)));
    }
    if (key == null) {
      throw new IllegalArgumentException("it has no valid key");
    }
    long after = time(options.get("valid-after"), Long.MIN_VALUE);
    long before = time(options.get("valid-before"), Long.MAX_VALUE);
    checkArgument(after < before, "valid-before is not later than valid-after");
    return new AllowedSigner(
        principals.group(1) + (principals.group(2) == null ? "" : principals.group(2)),
        options.containsKey("cert-authority"),
        options.getOrDefault("namespaces", "*"),
        after,
        before,
        key);
  }

  private static @Nullable SshKey keyAtStart(String text) {
    try {
      return SshKey.ofLine(text);
    } catch (IllegalArgumentException notAKey) {
      return null;
    }
  }

  /** Returns where the options end. */
  private static int readOptions(String text, Map<String, String> options) {
    Matcher option = OPTION.matcher(text);
    int at = 0;
    while (true) {
      if (option.region(at, text.length()).lookingAt()) {
        at = option.end();
        if (option.group(1) != null) {
          options.put("cert-authority", "");
        } else {
          String name = Ascii.toLowerCase(option.group(2));
          StringBuilder value = new StringBuilder();
          for (; !text.startsWith("\"", at); at++) {
            checkArgument(at < text.length(), "the quote of %s is not closed", name);
            if (text.startsWith("\\\"", at)) {
              at++;
            }
            value.append(text.charAt(at));
          }
          at++;
          checkArgument(options.put(name, value.toString()) == null, "it has %s twice", name);
        }
        if (at == text.length() || BLANK.matches(text.charAt(at))) {
          return at;
        }
      }
      checkArgument(
          text.startsWith(",", at),
          "it has an invalid key, an unknown option or an unquoted value");
      at++;
    }
  }

  private static long time(@Nullable String text, long otherwise) {
    if (text == null) {
      return otherwise;
    }
    Matcher time = TIME.matcher(text);
    checkArgument(time.matches(), "a time is not YYYYMMDD[HHMM[SS]][Z]");
    // As in OpenSSH, a day past the month's end runs on into the next month.
    long seconds =
        LocalDate.of(number(time, 1), number(time, 2), 1)
            .plusDays(number(time, 3) - 1L)
            .atTime(number(time, 4), number(time, 5))
            .plusSeconds(number(time, 6))
            .atZone(time.group(7) == null ? ZoneId.systemDefault() : ZoneOffset.UTC)
            .toEpochSecond();
    checkArgument(seconds > 0, "a time is not after the start of 1970");
    return seconds;
  }

  private static int number(Matcher time, int group) {
    return time.group(group) == null ? 0 : Integer.parseInt(time.group(group));
  }

  private boolean covers(SshKey signer, long time) {
    return key.encoded().equals(isAuthority ? signer.authority() : signer.encoded())
        && validAfter <= time
        && time <= validBefore;
  }

  /**
   * The names that this line gives the key, as {@code ssh-keygen -Y find-principals} lists them.
   */
  List<String> namesOf(SshKey signer, long time) {
    if (!covers(signer, time)) {
      return List.of();
    }
    List<String> names =
        Splitter.on(',').splitToList(principals).stream()
            .takeWhile(name -> !name.isEmpty())
            .toList();
    return isAuthority
        ? names.stream()
            .flatMap(
                pattern ->
                    signer.principals().stream().filter(name -> SshPatterns.matches(pattern, name)))
            .toList()
        : names;
  }

  /**
   * Whether this line lets the key sign for git under that name, as in {@code ssh-keygen -Y
   * verify}.
   */
  boolean allows(String name, SshKey signer, long time) {
    return covers(signer, time)
        && SshPatterns.listMatches(principals, name)
        && SshPatterns.listMatches(namespaces, "git")
        && (!isAuthority || signer.principals().contains(name));
  }
}
