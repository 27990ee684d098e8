package io.reffilter.core.internal.query.sorting;

import com.google.common.hash.Hashing;
import io.reffilter.core.internal.git.refs.RefRecord;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a cursor holds in place of a value of a caller's own type. The next page computes the value
 * again, and must notice if it has changed, since it would then start at another place.
 */
sealed interface UnstoredValue {
  /** Holds nothing to check the value against, as in the cursors of versions 1 and 2. */
  UnstoredValue UNCHECKED = new Unchecked();

  record Unchecked() implements UnstoredValue {}

  /** The hash of the value's text. */
  record Text(long hash) implements UnstoredValue {
    /** Matches the default {@link Object#toString}, which can differ between equal values. */
    private static final Pattern IDENTITY = Pattern.compile("[\\w;$]@[0-9a-f]{1,8}(?![\\w.-])");

    static Text of(@Nullable Object value) {
      return new Text(hashOf(String.valueOf(value)));
    }

    /** Whether the text can identify the value: it is the same when the value is recomputed. */
    static boolean identifies(Object value, @Nullable Object again) {
      return !IDENTITY.matcher(value.toString()).find() && of(value).equals(of(again));
    }
  }

  /**
   * For a value that its text does not identify: the hashes of the refs just before and after the
   * cursor's ref. While the value still sorts between those two, no ref is lost or repeated.
   */
  record Neighbours(long before, long after) implements UnstoredValue {
    static long hashOf(@Nullable RefRecord ref) {
      return ref == null ? 0 : UnstoredValue.hashOf(ref.name() + " " + ref.id());
    }
  }

  private static long hashOf(String text) {
    return Hashing.sha256().hashUnencodedChars(text).asLong();
  }
}
