package io.reffilter.core.internal.disk.refs;

import io.reffilter.core.internal.base.files.FileData;
import io.reffilter.core.internal.git.refs.SortedRefs;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The versions of {@code packed-refs} that one result has seen.
 *
 * <p>Git writes that file before it deletes the loose refs. So a name without a loose file must be
 * looked up in a version that was read after the loose file was missed, and always in that same
 * version. For this, time is cut into <em>periods</em>, each ended by a check of the file.
 */
final class PackedVersions {
  private final Function<FileData, PackedRefs> open;
  private final Supplier<@Nullable FileData> look;
  private final List<PackedRefs> distinct = new ArrayList<>();
  private final List<@Nullable PackedRefs> byPeriod = new ArrayList<>();

  /** {@code look} gives the file as it is now, or null if there is none. */
  PackedVersions(Supplier<@Nullable FileData> look, Function<FileData, PackedRefs> open) {
    this.open = open;
    this.look = look;
  }

  int currentPeriod() {
    return byPeriod.size();
  }

  /** The version at the end of a period, or null if there was no file. Ends an open period. */
  @Nullable PackedRefs after(int period) {
    if (period == currentPeriod()) {
      FileData file = look.get();
      byPeriod.add(file == null ? null : versionOf(file));
    }
    return byPeriod.get(period);
  }

  private PackedRefs versionOf(FileData file) {
    if (distinct.isEmpty() || !distinct.get(distinct.size() - 1).isReadFrom(file)) {
      distinct.add(open.apply(file));
    }
    return distinct.get(distinct.size() - 1);
  }

  /**
   * The refs from {@code from} up to {@code end}, each from the version that ended the period in
   * which its loose file was missed. All loose refs in that range must have been read.
   */
  SortedRefs scan(
      String prefix, String from, @Nullable String end, ToIntFunction<String> periodOf) {
    PackedRefs latest = after(currentPeriod());
    if (latest != null && distinct.size() == 1 && !byPeriod.contains(null)) {
      return latest.scan(prefix, from, end);
    }
    SortedRefs all = SortedRefs.none();
    for (PackedRefs version : distinct) {
      SortedRefs own =
          version
              .scan(prefix, from, end)
              .filter(ref -> version.equals(after(periodOf.applyAsInt(ref.name()))));
      all = SortedRefs.overlay(own, all);
    }
    return all;
  }
}
