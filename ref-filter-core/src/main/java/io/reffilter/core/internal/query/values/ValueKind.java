package io.reffilter.core.internal.query.values;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.ImmutableMap;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.GitDate;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.ObjectType;
import io.reffilter.core.values.Person;
import io.reffilter.core.values.Tracking;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.Date;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.eclipse.jgit.lib.AnyObjectId;
import org.jspecify.annotations.Nullable;

/**
 * The one table of the types that a field can give. {@link #of} finds a value's kind, and each use
 * of values is a switch without a default, so a new kind must say how it prints, sorts and appears
 * in JSON.
 */
public enum ValueKind {
  ABSENT,
  TEXT,
  ID,
  STRING,
  WHOLE_NUMBER,
  OTHER_NUMBER,
  BOOLEAN,
  ENUM,
  DATE,
  INSTANT,
  JAVA_DATE,
  PERSON,
  COUNTS,
  TRACKING,
  OPTIONAL,
  COLLECTION,
  MAP,
  JGIT_ID,
  OTHER;

  /** What git's own fields give comes first, since an interface takes longer to test. */
  public static ValueKind of(@Nullable Object value) {
    if (value == null) return ABSENT;
    if (value instanceof GitText) return TEXT;
    if (value instanceof GitId) return ID;
    if (value instanceof Long || value instanceof Integer) return WHOLE_NUMBER;
    if (value instanceof Short || value instanceof Byte) return WHOLE_NUMBER;
    if (value instanceof Number) return OTHER_NUMBER;
    if (value instanceof Boolean) return BOOLEAN;
    if (value instanceof GitDate) return DATE;
    if (value instanceof AheadBehind) return COUNTS;
    if (value instanceof ObjectType) return ENUM;
    if (value instanceof Instant) return INSTANT;
    if (value instanceof Date) return JAVA_DATE;
    if (value instanceof Person) return PERSON;
    if (value instanceof Tracking) return TRACKING;
    if (value instanceof Optional) return OPTIONAL;
    if (value instanceof CharSequence) return STRING;
    if (value instanceof Collection) return COLLECTION;
    if (value instanceof Map) return MAP;
    if (value instanceof Enum) return ENUM;
    // The last test loads a class of JGit, so it is spared where the superclass rules it out.
    Class<?> parent = value.getClass().getSuperclass();
    return parent != Object.class && parent != Record.class && value instanceof AnyObjectId
        ? JGIT_ID
        : OTHER;
  }

  public static GitText print(@Nullable Object value) {
    return value instanceof GitText text ? text : of(value).textOf(requireNonNullElse(value, ""));
  }

  private GitText textOf(Object value) {
    return switch (this) {
      case ABSENT -> GitText.EMPTY;
      case TEXT -> (GitText) value;
      case ID -> ((GitId) value).toText();
      case JGIT_ID -> GitText.ofLatin1(((AnyObjectId) value).name());
      case BOOLEAN -> (Boolean) value ? GitText.of("true") : GitText.EMPTY;
      case DATE -> GitText.ofLatin1(dateText((GitDate) value));
      case INSTANT -> print(new GitDate(((Instant) value).getEpochSecond(), 0));
      case PERSON -> ((Person) value).line();
      case COUNTS ->
          GitText.of(((AheadBehind) value).ahead() + " " + ((AheadBehind) value).behind());
      case TRACKING -> GitText.ofLatin1(trackingText(((Tracking) value).counts()));
      case OPTIONAL -> print(((Optional<?>) value).orElse(null));
      case COLLECTION -> {
        StringJoiner raw = new StringJoiner(" ");
        ((Collection<?>) value).forEach(element -> raw.add(print(element).toLatin1()));
        yield GitText.ofLatin1(raw.toString());
      }
      case STRING, WHOLE_NUMBER, OTHER_NUMBER, JAVA_DATE, ENUM, MAP, OTHER ->
          GitText.of(value.toString());
    };
  }

  /**
   * What a value of this kind is compared by in the natural order: a {@code Long}, a {@code
   * Double}, a {@code BigDecimal}, an {@code Instant}, a raw {@code String}, or else the value
   * itself.
   */
  @SuppressWarnings("EnumOrdinal") // The natural order of enums is meant.
  public @Nullable Object sortValueOf(Object value) {
    return switch (this) {
      case ABSENT -> null;
      case TEXT, STRING, ID, JGIT_ID, PERSON -> textOf(value).toLatin1();
      case WHOLE_NUMBER -> value instanceof Long ? value : (Object) ((Number) value).longValue();
      case OTHER_NUMBER -> plainNumber((Number) value);
      case BOOLEAN -> (Boolean) value ? 1L : 0L;
      case DATE -> ((GitDate) value).epochSecond();
      // A caller's subclass may override compareTo.
      case JAVA_DATE ->
          value.getClass().getName().startsWith("java.") ? instantOf((Date) value) : value;
      case COUNTS -> (long) ((AheadBehind) value).ahead() << 32 | ((AheadBehind) value).behind();
      // Ranks start at 1, so that an absent value comes first.
      case ENUM -> ((Enum<?>) value).ordinal() + 1L;
      case OPTIONAL ->
          ((Optional<?>) value).map(inner -> of(inner).sortValueOf(inner)).orElse(null);
      case COLLECTION -> value instanceof Comparable ? value : textOf(value).toLatin1();
      case INSTANT, TRACKING, MAP, OTHER -> value;
    };
  }

  /** What JSON holds for a value: null, a boolean, a number, a collection, a map, or text. */
  public static @Nullable Object inJson(@Nullable Object value) {
    return switch (of(value)) {
      case ABSENT, BOOLEAN, WHOLE_NUMBER, COLLECTION, MAP -> value;
      case OTHER_NUMBER ->
          String.valueOf(value).matches("-?\\d+(\\.\\d+)?(E[-+]?\\d+)?") ? value : print(value);
      case COUNTS -> {
        AheadBehind counts = (AheadBehind) requireNonNull(value);
        yield ImmutableMap.of("ahead", counts.ahead(), "behind", counts.behind());
      }
      case OPTIONAL -> inJson(((Optional<?>) requireNonNull(value)).orElse(null));
      case TEXT, STRING, ID, JGIT_ID, DATE, INSTANT, JAVA_DATE, PERSON, TRACKING, ENUM, OTHER ->
          print(value);
    };
  }

  /** {@code toInstant} keeps a JDBC timestamp's nanoseconds, but throws for JDBC's other dates. */
  @SuppressWarnings("JavaUtilDate")
  private static Instant instantOf(Date date) {
    try {
      return date.toInstant();
    } catch (UnsupportedOperationException dayOrTimeOfDay) {
      return Instant.ofEpochMilli(date.getTime());
    }
  }

  private static Object plainNumber(Number number) {
    if (number instanceof Double || number instanceof Float) {
      // Adding zero makes -0.0 compare equal to 0.0, and so to an absent value.
      return number.doubleValue() + 0.0;
    }
    try {
      return new BigDecimal(number.toString());
    } catch (NumberFormatException notDecimal) {
      return number instanceof Comparable ? number : number.doubleValue();
    }
  }

  /** Git's default style. A date beyond the calendar shows as the epoch, as in git. */
  private static String dateText(GitDate date) {
    long wallSeconds = date.epochSecond() + (date.zone() / 100 * 60L + date.zone() % 100) * 60;
    long last = LocalDateTime.MAX.minusYears(1).toEpochSecond(ZoneOffset.UTC);
    boolean inRange = wallSeconds > -last && wallSeconds < last;
    LocalDateTime time = LocalDateTime.ofEpochSecond(inRange ? wallSeconds : 0, 0, ZoneOffset.UTC);
    int zone = inRange ? date.zone() : 0;
    return String.format(
        Locale.US, "%1$ta %1$tb %1$te %1$tT %2$d %3$+05d", time, time.getYear(), zone);
  }

  private static String trackingText(@Nullable AheadBehind counts) {

    if (counts == null || counts.isEven()) {
      return counts == null ? "[gone]" : "";
    }
    String ahead = counts.ahead() == 0 ? "" : "ahead " + counts.ahead();
    String behind = counts.behind() == 0 ? "" : "behind " + counts.behind();
    return "[" + ahead + (ahead.isEmpty() || behind.isEmpty() ? "" : ", ") + behind + "]";
  }
}
