package io.reffilter.core.internal.git.refs;

import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.base.work.SpeculativeReads;
import io.reffilter.core.internal.base.work.Warnings;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The usable refs of a store. It follows symbolic refs, and skips broken refs with a warning. */
public final class Refs {
  static final int MAX_SYMBOLIC_DEPTH = 5;

  private final RefStore store;
  private final Warnings warnings;
  private final Progress progress;

  public Refs(RefStore store, Warnings warnings, Progress progress) {
    this.progress = progress;
    this.store = store;
    this.warnings = warnings;
  }

  public RefStore store() {
    return store;
  }

  public Progress progress() {
    return progress;
  }

  public SortedRefs scan(@Raw String prefix) {
    return scan(RefScan.of(prefix));
  }

  /** The refs in byte order whose names the scan needs. */
  public SortedRefs scan(RefScan scan) {
    SortedRefs stored = store.scan(scan);
    return new SortedRefs() {
      @Override
      protected @Nullable RefRecord advance() {
        while (stored.hasNext()) {
          RefRecord ref = stored.next();
          RefRecord usable = scan.needs(ref.name()) ? usableOrWarn(ref) : null;
          if (usable != null) {
            return usable;
          }
          progress.step();
        }
        return null;
      }

      @Override
      protected void advancePacked(RefList.Builder out, int limit, @Nullable @Raw String end) {
        if (scan.needed() == null) {
          stored.movePacked(out, limit, end);
        }
      }
    };
  }

  private @Nullable RefRecord usableOrWarn(RefRecord ref) {
    if (ref.packed() && ref.hasId()) {
      return ref;
    }
    boolean validName = RefNames.isValid(ref.name());
    RefRecord resolved = validName ? resolve(ref) : null;
    if (resolved == null) {
      String target = ref.target();
      warnings.skipped(
          ref.displayName(),
          !validName
              ? invalidity(ref.name())
              : target == null
                  ? "it does not hold an object id"
                  : lastOfChain(ref) == null
                      ? "its symbolic refs form a loop, or too long a chain"
                      : "it points to " + RawText.decode(target) + ", which is missing or broken");
    }
    return resolved;
  }

  private static String invalidity(@Raw String name) {
    return name.endsWith("\r")
        ? "its name ends in a carriage return; does packed-refs have CRLF line ends?"
        : "not a valid ref name";
  }

  /** Lets the store look these names up together. A failure shows when its own name is read. */
  public void expect(List<@Raw String> names) {
    if (store.looksUpTogether()) {
      new SpeculativeReads()
          .attempt(
              () -> {
                store.expect(names.stream().filter(RefNames::isValid).toList());
                return true;
              });
    }
  }

  /** Like {@link #find}, with a warning if the ref is there but broken. */
  public @Nullable RefRecord findOrWarn(@Raw String name) {
    RefRecord ref = read(name);
    return ref == null ? null : name.startsWith(RefNames.REFS) ? usableOrWarn(ref) : resolve(ref);
  }

  /** The immediate target of a symbolic ref, which may be symbolic too; null for other refs. */
  public @Nullable @Raw String directTarget(RefRecord resolved) {
    RefRecord stored = resolved.target() == null ? null : read(resolved.name());
    return stored == null ? null : stored.target();
  }

  /** HEAD and the other refs outside {@code refs/}, in byte order. */
  public List<RefRecord> rootRefs() {
    List<RefRecord> refs = new ArrayList<>();
    for (String name : new TreeSet<>(store.topLevelNames())) {
      RefRecord ref = RefNames.isRootRef(name) ? find(name) : null;
      if (ref != null) {
        refs.add(ref);
      }
    }
    return refs;
  }

  /** Null unless the ref leads to an object id. */
  public @Nullable RefRecord find(@Raw String name) {
    RefRecord ref = read(name);
    return ref == null ? null : resolve(ref);
  }

  /** The ref that HEAD finally names, even an unborn one; null if HEAD is detached or broken. */
  public @Nullable @Raw String headTarget() {
    RefRecord head = read(RefNames.HEAD);
    RefRecord last = head == null || head.target() == null ? null : lastOfChain(head);
    return last == null ? null : last.name();
  }

  /** The short name of the current branch, even an unborn one. */
  public @Nullable @Raw String currentBranch() {
    String target = headTarget();
    return target != null && target.startsWith(RefNames.BRANCHES)
        ? target.substring(RefNames.BRANCHES.length())
        : null;
  }

  private @Nullable RefRecord read(@Raw String name) {
    return RefNames.isValid(name) ? store.read(name) : null;
  }

  private @Nullable RefRecord resolve(RefRecord ref) {
    RefRecord last = lastOfChain(ref);
    if (last == null || !last.hasId()) {
      return null;
    }
    return ref.target() == null
        ? ref
        : new RefRecord(
            ref.name(), last.id(), last.name(), last.peeled(), last.packed(), last.settled());
  }

  /**
   * The first ref of the chain that is not symbolic, without an id if it is missing; null if the
   * chain is a loop or too long.
   */
  private @Nullable RefRecord lastOfChain(RefRecord start) {
    RefRecord ref = start;
    for (int depth = 0; depth < MAX_SYMBOLIC_DEPTH; depth++) {
      String target = ref.target();
      if (target == null) {
        return ref;
      }
      ref = requireNonNullElse(read(target), RefRecord.unreadable(target));
    }
    return null;
  }
}
