package io.reffilter.core.internal.base.text;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A name in Semantic Versioning 2.0 order. Invalid versions come first, in byte order. */
public final class SemanticVersion implements Comparable<SemanticVersion> {
  private static final Pattern SHAPE =
      Pattern.compile(
          "(?:refs/(?:tags|heads|remotes/[^/]+)/)?[vV]?(\\d+\\.\\d+\\.\\d+)(?:-([0-9A-Za-z.-]+))?(?:\\+([0-9A-Za-z.-]+))?");

  private final String text;
  private final boolean valid;
  private final List<String> release;
  private final List<String> prerelease;

  public SemanticVersion(String text) {
    this.text = text;
    Matcher parts = SHAPE.matcher(text);
    boolean shaped = parts.matches();
    release = identifiers(shaped ? parts.group(1) : null);
    prerelease = identifiers(shaped ? parts.group(2) : null);
    valid =
        shaped
            && areCanonical(release)
            && areCanonical(prerelease)
            && !identifiers(parts.group(3)).contains("");
  }

  public boolean isValid() {
    return valid;
  }

  private static List<String> identifiers(@Nullable String dotted) {
    return dotted == null ? List.of() : Splitter.on('.').splitToList(dotted);
  }

  private static boolean areCanonical(List<String> identifiers) {
    return identifiers.stream()
        .noneMatch(id -> id.isEmpty() || (id.length() > 1 && id.startsWith("0") && isNumber(id)));
  }

  private static boolean isNumber(String identifier) {
    return CharMatcher.inRange('0', '9').matchesAllOf(identifier);
  }

  @Override
  public int compareTo(SemanticVersion other) {
    if (!valid || !other.valid) {
      return valid == other.valid
          ? text.compareTo(other.text)
          : Boolean.compare(valid, other.valid);
    }
    int order = compare(release, other.release);
    if (order == 0) {
      order = Boolean.compare(prerelease.isEmpty(), other.prerelease.isEmpty());
    }
    return order != 0 ? order : compare(prerelease, other.prerelease);
  }

  private static int compare(List<String> left, List<String> right) {
    for (int i = 0; i < left.size() && i < right.size(); i++) {
      String a = left.get(i);
      String b = right.get(i);
      if (a.equals(b)) {
        continue;
      }
      if (isNumber(a) != isNumber(b)) {
        return isNumber(a) ? -1 : 1;
      }
      return isNumber(a) && a.length() != b.length() ? a.length() - b.length() : a.compareTo(b);
    }
    return left.size() - right.size();
  }
}
