package io.reffilter.examples.embedding;

import io.reffilter.core.Fields;
import io.reffilter.core.RefItem;
import io.reffilter.core.values.ObjectType;
import io.reffilter.format.atoms.Atom;
import io.reffilter.format.atoms.AtomArguments;
import io.reffilter.format.atoms.AtomValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.revwalk.RevWalkUtils;
import org.eclipse.jgit.treewalk.filter.AndTreeFilter;
import org.eclipse.jgit.treewalk.filter.PathFilter;
import org.eclipse.jgit.treewalk.filter.TreeFilter;

/** {@code %(commits-in:<path>)}: the count of {@code git rev-list --count <ref> -- <path>}. */
public final class CommitsInAtom implements Atom {
  @Override
  public AtomValue parse(AtomArguments arguments) {
    String path = arguments.require("a path");
    return AtomValue.of(
        Fields.objectType()
            .mapWithRef((type, ref) -> type == ObjectType.COMMIT ? count(ref, path) : null)
            .ofTarget());
  }

  private static int count(RefItem ref, String path) {
    try (ObjectReader reader = ref.array().repository().newObjectReader();
        RevWalk walk = new RevWalk(reader)) {
      walk.setRetainBody(false);
      walk.setRewriteParents(false);
      walk.setTreeFilter(AndTreeFilter.create(PathFilter.create(path), TreeFilter.ANY_DIFF));
      return RevWalkUtils.count(walk, walk.parseCommit(ref.objectId()), null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
