package io.reffilter.core.internal.history.index;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.git.objects.GitObject;
import io.reffilter.core.internal.git.objects.ObjectAccess;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectType;
import java.util.List;

/** What the index needs of a commit. */
public record CommitHeader(List<GitId> parents, long time) {
  static CommitHeader read(GitId id, ObjectAccess objects) {
    GitObject commit = objects.readHeaders(id);
    if (commit.type() != ObjectType.COMMIT) {
      throw new RepositoryException(
          "object " + id.name() + " is used as a parent, but is a " + commit.type());
    }
    return new CommitHeader(commit.parents(), commit.creationTime());
  }
}
