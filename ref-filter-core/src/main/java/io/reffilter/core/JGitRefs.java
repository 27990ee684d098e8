package io.reffilter.core;

import io.reffilter.core.ids.Ids;
import io.reffilter.core.refs.RefRecord;
import io.reffilter.core.repository.Contents;
import io.reffilter.core.values.GitId;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectIdRef;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.SymbolicRef;

/** Turns a ref into JGit's type. */
final class JGitRefs {
  private JGitRefs() {}

  static Ref of(Contents contents, RefRecord ref) {
    String direct = contents.refs().directTarget(ref);
    RefRecord next = direct == null ? null : contents.refs().find(direct);
    if (next != null) {
      return new SymbolicRef(ref.displayName(), of(contents, next));
    }
    Ref.Storage storage = ref.packed() ? Ref.Storage.PACKED : Ref.Storage.LOOSE;
    ObjectId id = Ids.forJGit(ref.id(), "the RefItem itself");
    GitId peeled = contents.objects().peel(ref);
    return peeled.equals(ref.id())
        ? new ObjectIdRef.PeeledNonTag(storage, ref.displayName(), id)
        : new ObjectIdRef.PeeledTag(storage, ref.displayName(), id, peeled.toObjectId());
  }
}
