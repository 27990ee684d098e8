package io.reffilter.core.internal.git.config;

import com.google.common.base.Ascii;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import org.jspecify.annotations.Nullable;

/**
 * One assignment of git's configuration.
 *
 * @param key {@code section.subsection.name}, with section and name in lower case
 * @param value null for a name that stands without {@code =}
 */
public record Setting(@Raw String key, @Nullable @Raw String value) {

  /** A setting from a key in any letter case, as {@code git -c} takes it. */
  public static Setting of(@Raw String key, @Nullable @Raw String value) {
    int lastDot = key.lastIndexOf('.');
    if (lastDot <= 0 || lastDot == key.length() - 1) {
      throw new RepositoryException(
          "configuration key '"
              + RawText.decode(key)
              + "' needs a section and a name, as in core.abbrev");
    }
    return new Setting(canonical(key), value);
  }

  static @Raw String canonical(@Raw String key) {
    int firstDot = Math.max(key.indexOf('.'), 0);
    int lastDot = Math.max(key.lastIndexOf('.'), 0);
    return Ascii.toLowerCase(key.substring(0, firstDot))
        + key.substring(firstDot, lastDot)
        + Ascii.toLowerCase(key.substring(lastDot));
  }

  /** The middle of a key of the form {@code section.<subsection>.name}; null for any other key. */
  public @Nullable @Raw String subsection(@Raw String section, @Raw String name) {
    int start = section.length() + 1;
    int end = key.length() - name.length() - 1;
    return start <= end && key.startsWith(section + ".") && key.endsWith("." + name)
        ? key.substring(start, end)
        : null;
  }

  public @Raw String requiredValue() {
    if (value == null) {
      throw new RepositoryException("missing value for '" + RawText.decode(key) + "'");
    }
    return value;
  }
}
