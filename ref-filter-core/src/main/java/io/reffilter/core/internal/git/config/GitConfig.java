package io.reffilter.core.internal.git.config;

import com.google.common.base.Ascii;
import com.google.common.primitives.Longs;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Settings in the order git reads them; the last one for a key wins. Immutable. */
public final class GitConfig {
  private final List<Setting> settings;
  private final Map<@Raw String, List<Setting>> byKey;

  /** Null unless some settings are left out. */
  private final @Nullable Predicate<Setting> kept;

  private GitConfig(GitConfig all, Predicate<Setting> kept) {
    settings = all.settings;
    byKey = all.byKey;
    this.kept = kept;
  }

  public GitConfig(List<Setting> settings) {
    this.settings = settings;
    byKey = new HashMap<>();
    kept = null;
    for (Setting setting : settings) {
      byKey.computeIfAbsent(setting.key(), key -> new ArrayList<>(1)).add(setting);
    }
  }

  /** A view with only the settings that pass {@code test}, which runs at each lookup. */
  public GitConfig keeping(Predicate<Setting> test) {
    return new GitConfig(this, kept == null ? test : kept.and(test));
  }

  private List<Setting> keptOf(List<Setting> some) {
    return kept == null ? some : some.stream().filter(kept).toList();
  }

  public List<Setting> settings() {
    return keptOf(settings);
  }

  public List<Setting> settings(@Raw String key) {
    return keptOf(byKey.getOrDefault(Setting.canonical(key), List.of()));
  }

  public @Nullable Setting last(@Raw String key) {
    List<Setting> all = settings(key);
    return all.isEmpty() ? null : all.get(all.size() - 1);
  }

  public @Nullable @Raw String get(@Raw String key) {
    Setting setting = last(key);
    return setting == null ? null : setting.requiredValue();
  }

  public List<@Raw String> getAll(@Raw String key) {
    List<String> values = new ArrayList<>();
    for (Setting setting : settings(key)) {
      values.add(setting.requiredValue());
    }
    return values;
  }

  public boolean getBoolean(@Raw String key, boolean otherwise) {
    Setting setting = last(key);
    return setting == null ? otherwise : toBoolean(key, setting.value());
  }

  /** Reads the value of the setting or environment variable {@code name} as a boolean. */
  public static boolean toBoolean(@Raw String name, @Nullable @Raw String value) {
    if (value == null) {
      return true;
    }
    return switch (Ascii.toLowerCase(value)) {
      case "true", "yes", "on", "1" -> true;
      case "false", "no", "off", "0", "" -> false;
      default -> {
        Integer number = toInteger(value);
        if (number == null) {
          throw invalid(name, value, "a boolean");
        }
        yield number != 0;
      }
    };
  }

  /** Decimal, {@code 0x} hexadecimal or {@code 0} octal, then k, m or g; null for anything else. */
  public static @Nullable Integer toInteger(@Raw String value) {
    String text = Ascii.toLowerCase(value);
    int start = 0;
    while (start < text.length() && RawText.isSpace(text.charAt(start))) {
      start++;
    }
    boolean negative = text.startsWith("-", start);
    if (negative || text.startsWith("+", start)) {
      start++;
    }
    int radix = text.startsWith("0x", start) ? 16 : text.startsWith("0", start) ? 8 : 10;
    int unit = text.isEmpty() ? 0 : "kmg".indexOf(text.charAt(text.length() - 1)) + 1;
    String digits =
        text.substring(radix == 16 ? start + 2 : start, text.length() - Math.min(unit, 1));
    Long number = digits.startsWith("-") ? null : Longs.tryParse(digits, radix);
    if (number == null || number > Integer.MAX_VALUE >> (10 * unit)) {
      return null;
    }
    return (negative ? -1 : 1) * (number.intValue() << (10 * unit));
  }

  public static RepositoryException invalid(@Raw String key, @Raw String value, String expected) {
    return new RepositoryException(
        "bad value '"
            + RawText.decode(value)
            + "' for "
            + RawText.decode(key)
            + ": expected "
            + expected);
  }
}
