package io.reffilter.examples.embedding;

import io.reffilter.core.Fields;
import io.reffilter.core.RepositoryView;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.GitText;
import io.reffilter.format.atoms.Atom;
import io.reffilter.format.atoms.AtomArguments;
import io.reffilter.format.atoms.AtomValue;
import org.jspecify.annotations.Nullable;

/**
 * {@code %(file:<path>)}: a file's content in the ref's commit; nothing if there is no such file.
 */
public final class FileAtom implements Atom {
  @Override
  public AtomValue parse(AtomArguments arguments) {
    String path = arguments.require("a path");
    return AtomValue.of(
        Fields.treeId()
            .ofTarget()
            .mapWithRef((tree, ref) -> read(tree, path, ref.array().repository())));
  }

  private static @Nullable GitText read(GitId tree, String path, RepositoryView view) {
    GitId entry = view.findId(tree + ":" + path).orElse(null);
    try {
      return entry == null ? null : view.read(view.resolveId(entry + "^{blob}"));
    } catch (UnknownRevisionException e) {
      if (e.kind() == UnknownRevisionException.Kind.WRONG_TYPE || isSubmodule(tree, path, view)) {
        return null;
      }
      throw e;
    }
  }

  /**
   * A submodule's commit is not in this repository, and only its directory tells it from a lost
   * file.
   */
  private static boolean isSubmodule(GitId tree, String path, RepositoryView view) {
    int name = path.lastIndexOf('/') + 1;
    String directory = view.read(view.resolveId(tree + ":" + path.substring(0, name))).toLatin1();
    return directory.contains(GitText.of("160000 " + path.substring(name) + "\0").toLatin1());
  }
}
