package io.reffilter.core.internal.disk.objects;

import com.google.common.primitives.Longs;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.values.GitId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Packs to be searched by their own indexes. Thread-safe. If many are small, the leading digits of
 * their ids go into one table, so that a lookup need not read each pack's index.
 */
final class PackGroup {
  private static final int MAX_SEARCHED_IN_TURN = 32;
  private static final int MAX_TABLED_INDEX_BYTES = 64 << 10;
  private static final int MAX_TABLED_IDS = 8 << 20;

  /** An entry of the table is this many digits of an id, and then the number of its pack. */
  private static final int TABLED_DIGITS = 9;

  private static final int PACK_BITS = 24;

  /** {@code entries} cover the {@code tabled} packs; the others are searched one by one. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Table(long[] entries, List<Pack> tabled, List<Pack> inTurn) {}

  private final List<Pack> packs;
  private volatile @Nullable Table table;

  /** Reuses the table of {@code earlier} if all its packs remain, and few small ones are new. */
  PackGroup(List<Pack> packs, @Nullable PackGroup earlier) {
    this.packs = packs;
    Table old = earlier == null ? null : earlier.table;
    if (areFewSmall(packs)) {
      table = new Table(new long[0], List.of(), packs);
    } else if (old != null) {
      Set<Pack> rest = new LinkedHashSet<>(packs);
      if (old.tabled().stream().allMatch(rest::remove) && areFewSmall(rest)) {
        table = new Table(old.entries(), old.tabled(), List.copyOf(rest));
      }
    }
  }

  private static boolean areFewSmall(Collection<Pack> packs) {
    return packs.size() <= MAX_SEARCHED_IN_TURN
        || packs.stream().filter(PackGroup::isSmall).count() <= MAX_SEARCHED_IN_TURN;
  }

  private static boolean isSmall(Pack pack) {
    return pack.index.size() <= MAX_TABLED_INDEX_BYTES;
  }

  long heapBytes() {
    Table known = table;
    return known == null ? 0 : (long) known.entries().length * Long.BYTES;
  }

  private Table table(Runnable checkCancelled) {
    Table known = table;
    if (known == null) {
      known = build(checkCancelled);
      table = known;
    }
    return known;
  }

  private Table build(Runnable checkCancelled) {
    List<Pack> tabled = new ArrayList<>();
    List<Pack> inTurn = new ArrayList<>();
    long[] entries = new long[0];
    int count = 0;
    for (Pack pack : packs) {
      checkCancelled.run();
      if (!isSmall(pack) || count > MAX_TABLED_IDS) {
        inTurn.add(pack);
        continue;
      }
      try {
        IdTable ids = pack.ids();
        entries = Longs.ensureCapacity(entries, count + ids.size(), count / 2);
        for (int i = 0; i < ids.size(); i++) {
          entries[count + i] = lowestEntry(ids.leadingBytes(i), TABLED_DIGITS) | tabled.size();
        }
        count += ids.size();
        tabled.add(pack);
      } catch (RepositoryException unusable) {
        // Each search meets the failure again, or finds it mended.
        inTurn.add(pack);
      }
    }
    entries = Arrays.copyOf(entries, count);
    Arrays.sort(entries);
    return new Table(entries, tabled, inTurn);
  }

  private static long lowestEntry(long leadingBytes, int digits) {
    return leadingBytes >>> (Long.SIZE - 4 * digits) << (4 * (TABLED_DIGITS - digits) + PACK_BITS);
  }

  /** The packs that may have an id with the same first {@code digits} digits as {@code id}. */
  List<Pack> near(GitId id, int digits, Runnable checkCancelled) {
    Table known = table(checkCancelled);
    long[] entries = known.entries();
    if (entries.length == 0) {
      return known.inTurn();
    }
    int compared = Math.min(digits, TABLED_DIGITS);
    long lowest = lowestEntry(Longs.fromByteArray(id.toByteArray()), compared);
    long end = lowest + (1L << (4 * (TABLED_DIGITS - compared) + PACK_BITS));
    // The search never finds lowest - 1, since no pack has the highest possible number.
    List<Pack> near = new ArrayList<>();
    for (int at = ~Arrays.binarySearch(entries, lowest - 1);
        at < entries.length && entries[at] < end;
        at++) {
      near.add(known.tabled().get((int) entries[at] & ((1 << PACK_BITS) - 1)));
    }
    near.addAll(known.inTurn());
    return near;
  }

  /** Counts the objects of all packs; {@code countOf} counts a pack that is not in the table. */
  long count(ToIntFunction<Pack> countOf, Runnable checkCancelled) {
    Table known = table(checkCancelled);
    long count = known.entries().length;
    for (Pack pack : known.inTurn()) {
      count += countOf.applyAsInt(pack);
    }
    return count;
  }
}
