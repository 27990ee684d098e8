package io.reffilter.examples.embedding;

import io.reffilter.core.Fields;
import io.reffilter.core.RefItem;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.GitText;
import io.reffilter.format.atoms.Atom;
import io.reffilter.format.atoms.AtomArguments;
import io.reffilter.format.atoms.AtomValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.jspecify.annotations.Nullable;

/**
 * {@code %(file:<path>)}: a file's content in the ref's commit; nothing if there is no such file.
 */
public final class FileAtom implements Atom {
  @Override
  public AtomValue parse(AtomArguments arguments) {
    String path = arguments.require("a path");
    return AtomValue.of(
        Fields.treeId().ofTarget().mapWithRef((tree, ref) -> read(tree, path, ref)));
  }

  private static @Nullable GitText read(GitId tree, String path, RefItem ref) {
    try (ObjectReader reader = ref.array().repository().newObjectReader();
        TreeWalk file = TreeWalk.forPath(reader, path, tree.toObjectId())) {
      return file == null || file.getFileMode().getObjectType() != Constants.OBJ_BLOB
          ? null
          : GitText.wrap(reader.open(file.getObjectId(0)).getBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
