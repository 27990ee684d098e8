package io.reffilter.core.internal.jgit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.primitives.Ints;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.git.refs.RefScan;
import io.reffilter.core.internal.git.refs.SortedRefs;
import io.reffilter.core.values.GitId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.jspecify.annotations.Nullable;

/** Converts JGit's refs as they are pulled, and gives them in byte order. */
final class ConvertedRefs extends SortedRefs {

  private static final int MAX_AT_ONCE = 256;

  private final RefScan scan;
  private final Predicate<String> included;

  private List<Ref> refs;
  private boolean isInByteOrder;
  private int next;

  /** The refs from {@link #next} up to this index point straight at an object that is no tag. */
  private int directUntil;

  /** {@code refs} are in the order of Java's strings, and only the {@code included} names count. */
  ConvertedRefs(List<Ref> refs, RefScan scan, Predicate<String> included) {
    this.refs = refs;
    this.scan = scan;
    this.included = included;
  }

  static RefRecord toRecord(Ref ref) {
    @Raw String name = RawText.encode(ref.getName());
    if (ref.isSymbolic()) {
      return RefRecord.symbolic(name, RawText.encode(ref.getTarget().getName()));
    }
    ObjectId id = ref.getObjectId();
    ObjectId peeled = ref.getPeeledObjectId();
    return id == null
        ? RefRecord.unreadable(name)
        : new RefRecord(
            name,
            GitId.of(id),
            null,
            peeled == null ? null : GitId.of(peeled),
            false,
            ref.isPeeled());
  }

  @Override
  protected @Nullable RefRecord advance() {
    while (next < refs.size()) {
      // The two orders agree until a name has a character beyond ASCII.
      if (!isInByteOrder && !RawText.isAscii(refs.get(next).getName())) {
        refs = new ArrayList<>(refs.subList(next, refs.size()));
        refs.sort(Comparator.comparing(ref -> RawText.encode(ref.getName())));
        isInByteOrder = true;
        next = 0;
        directUntil = 0;
      }
      Ref ref = refs.get(next++);
      RefRecord found = included.test(ref.getName()) ? toRecord(ref) : null;
      if (found != null && isInRange(found.name())) {
        return found;
      }
    }
    return null;
  }

  private boolean isInRange(@Raw String name) {
    return name.startsWith(scan.prefix())
        && name.compareTo(scan.from()) >= 0
        && scan.skippedAround(name) == null;
  }

  /** The refs were cut to the range already, unless that starts beyond ASCII. */
  @Override
  protected void advancePacked(RefList.Builder out, int limit, @Nullable @Raw String end) {
    int stop =
        RawText.isAscii(scan.from())
            ? next + Ints.min(limit, refs.size() - next, MAX_AT_ONCE)
            : next;
    // The processor overlaps its waits for memory only in a short loop, so this one goes ahead.
    directUntil = Math.max(directUntil, next);
    while (directUntil < stop && isDirect(refs.get(directUntil))) {
      directUntil++;
    }
    for (; next < Math.min(stop, directUntil); next++) {
      Ref ref = refs.get(next);
      String name = ref.getName();
      byte[] bytes = name.getBytes(UTF_8);
      if (!RefNames.isPlain(bytes)
          || (end != null && name.compareTo(end) >= 0)
          || scan.skippedAround(name) != null
          || !included.test(name)) {
        return;
      }
      out.addSettled(ref, bytes);
    }
  }

  private static boolean isDirect(Ref ref) {
    ObjectId id = ref.getObjectId();
    return id != null
        && !id.equals(ObjectId.zeroId())
        && !ref.isSymbolic()
        && ref.isPeeled()
        && ref.getPeeledObjectId() == null
        && !ref.getName().isEmpty();
  }
}
