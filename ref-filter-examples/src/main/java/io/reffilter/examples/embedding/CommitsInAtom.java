package io.reffilter.examples.embedding;

import io.reffilter.core.Fields;
import io.reffilter.core.RefItem;
import io.reffilter.core.RepositoryView;
import io.reffilter.core.values.ObjectType;
import io.reffilter.format.atoms.Atom;
import io.reffilter.format.atoms.AtomArguments;
import io.reffilter.format.atoms.AtomValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.revwalk.RevWalkUtils;
import org.eclipse.jgit.treewalk.filter.AndTreeFilter;
import org.eclipse.jgit.treewalk.filter.PathFilter;
import org.eclipse.jgit.treewalk.filter.TreeFilter;
import org.jspecify.annotations.Nullable;

/**
 * {@code %(commits-in:<path>[,since=<rev>])}: the count of {@code git rev-list --count
 * [<rev>..]<ref> -- <path>}. The path starts at the top of the repository.
 */
public final class CommitsInAtom implements Atom {
  private static final String SINCE = ",since=";

  @Override
  public AtomValue parse(AtomArguments arguments) {
    String text = arguments.require("a path");
    int option = text.lastIndexOf(SINCE);
    TreeFilter changes = changesIn(arguments.slice(0, option < 0 ? text.length() : option));
    String since =
        option < 0
            ? null
            : arguments.slice(option + SINCE.length(), text.length()).require("a revision");
    return AtomValue.of(
        Fields.objectType()
            .mapWithRef(
                (type, ref) -> type == ObjectType.COMMIT ? count(ref, changes, since) : null)
            .ofTarget());
  }

  /** JGit takes a path literally, so that "." or "./lib" would match nothing. */
  private static TreeFilter changesIn(AtomArguments path) {
    List<String> names =
        Stream.of(path.require("a path").split("/"))
            .filter(name -> !name.isEmpty() && !name.equals("."))
            .toList();
    if (path.text().startsWith("/") || names.contains("..")) {
      throw path.error("expected a path below the top of the repository, without '..'");
    }
    return names.isEmpty()
        ? TreeFilter.ANY_DIFF
        : AndTreeFilter.create(PathFilter.create(String.join("/", names)), TreeFilter.ANY_DIFF);
  }

  private static int count(RefItem ref, TreeFilter changes, @Nullable String since) {
    RepositoryView view = ref.array().repository();
    try (ObjectReader reader = view.newObjectReader();
        RevWalk walk = new RevWalk(reader)) {
      walk.setRetainBody(false);
      walk.setRewriteParents(false);
      walk.setTreeFilter(changes.clone());
      return RevWalkUtils.count(
          walk,
          walk.parseCommit(ref.objectId()),
          since == null ? null : walk.parseCommit(view.resolve(since)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
