package io.reffilter.core.internal.query.columns;

import io.reffilter.core.internal.base.ids.Ids;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.query.rows.Rows;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.values.GitId;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectIdRef;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.SymbolicRef;
import org.jspecify.annotations.Nullable;

/** Turns a ref into JGit's type. */
public final class JGitRefs {
  private static final String COUNTERPART = "the RefItem itself";

  private JGitRefs() {}

  /** Takes no lock for a ref whose target is known. */
  public static Ref of(Rows rows, int row) {
    RefList refs = rows.refs;
    if (refs.isSymbolic(row) || !rows.knownTargets().get(row)) {
      return rows.reading(() -> rows.run.call(repo -> read(repo, refs.get(row))));
    }
    Ids.requireSha1(refs.format(), COUNTERPART);
    return direct(
        refs.displayName(row),
        refs.isPacked(row),
        refs.objectId(row),
        refs.hasPeeled(row) ? refs.peeledId(row) : null);
  }

  private static Ref read(LockedRepository repo, RefRecord ref) {
    @Raw String direct = repo.refs().directTarget(ref);
    RefRecord next = direct == null ? null : repo.refs().find(direct);
    if (next != null) {
      return new SymbolicRef(ref.displayName(), read(repo, next));
    }
    GitId peeled = repo.objects().peel(ref);
    return direct(
        ref.displayName(),
        ref.packed(),
        Ids.forJGit(ref.id(), COUNTERPART),
        peeled.equals(ref.id()) ? null : peeled);
  }

  /** {@code peeled} is null unless {@code own} is a tag. */
  private static Ref direct(String name, boolean packed, ObjectId own, @Nullable GitId peeled) {
    Ref.Storage storage = packed ? Ref.Storage.PACKED : Ref.Storage.LOOSE;

    return peeled == null
        ? new ObjectIdRef.PeeledNonTag(storage, name, own)
        : new ObjectIdRef.PeeledTag(storage, name, own, peeled.toObjectId());
  }
}
