package io.reffilter.core.internal.answers.mailmap;

import static java.util.Objects.requireNonNullElse;

import com.google.common.primitives.Ints;
import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.errors.ObjectMissingException;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.internal.answers.revisions.Revision;
import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.git.config.ConfiguredPaths;
import io.reffilter.core.internal.git.objects.GitObject;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.values.ObjectType;
import java.nio.file.Path;

/** Reads {@code .mailmap}, then {@code mailmap.blob}, then {@code mailmap.file}. */
public final class MailmapLoader {
  private static final Key<Mailmap> MAILMAP = new Key<>();

  private MailmapLoader() {}

  /** The mailmap, which is read once in a run. */
  public static Mailmap of(LockedRepository repo) {
    return repo.once(MAILMAP, () -> load(repo));
  }

  private static Mailmap load(LockedRepository repo) {
    Mailmap mailmap = new Mailmap();
    Path workTree = repo.places().workTree();
    if (workTree != null) {
      Path file = repo.options().environment().runningIn(workTree).resolve(".mailmap");
      orWarn(
          file.toString(),
          repo,
          () -> {
            if (FileReads.isSymbolicLink(file)) {
              repo.warnings()
                  .skipped(file.toString(), "a symbolic link in the work tree is not followed");
            } else {
              addFile(file, mailmap, repo);
            }
          });
    }
    @Raw String blob = repo.config().get("mailmap.blob");
    if (blob != null || repo.places().isBare()) {
      String revision = RawText.decode(requireNonNullElse(blob, "HEAD:.mailmap"));
      orWarn(revision, repo, () -> addBlob(revision, mailmap, repo));
    }
    Path file =
        new ConfiguredPaths(repo.options().environment(), repo.warnings())
            .get(repo.config(), "mailmap.file", workTree);
    if (file != null) {
      orWarn(file.toString(), repo, () -> addFile(file, mailmap, repo));
    }
    return mailmap;
  }

  private static void orWarn(String source, LockedRepository repo, Runnable read) {
    try {
      read.run();
    } catch (RepositoryException e) {
      if (ReadFailure.Kind.CHANGE.matches(e)) {
        throw e;
      }
      repo.warnings().skipped(source, String.valueOf(e.getMessage()));
    }
  }

  private static void addFile(Path file, Mailmap mailmap, LockedRepository repo) {
    int limit = repo.options().maxObjectBytes();
    byte[] content = FileReads.bytes(file, Ints.saturatedCast(limit + 1L));
    if (content != null && content.length > limit) {
      throw new LimitExceededException(
          file + " is over the limit of " + limit + " bytes (maxObjectBytes)", null);
    }
    if (content != null) {
      mailmap.add(content, file.toString(), repo.warnings());
    }
  }

  private static void addBlob(String revision, Mailmap mailmap, LockedRepository repo) {
    try {
      GitObject object = repo.objects().read(Revision.objectOrMissing(repo, revision));
      if (object.type() == ObjectType.BLOB) {
        mailmap.add(object.content().toByteArray(), revision, repo.warnings());
      } else {
        repo.warnings().skipped(revision, "a mailmap must be a blob");
      }
    } catch (UnknownRevisionException noMailmap) {
      // Most repositories have no mailmap, so this needs no warning.
    } catch (ObjectMissingException e) {
      repo.warnings().skipped(revision, String.valueOf(e.getMessage()));
    }
  }
}
