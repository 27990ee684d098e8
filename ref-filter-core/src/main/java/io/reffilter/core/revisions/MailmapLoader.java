package io.reffilter.core.revisions;

import static java.util.Objects.requireNonNullElse;

import com.google.common.primitives.Ints;
import io.reffilter.core.config.ConfiguredPaths;
import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.errors.ObjectMissingException;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.files.Failures;
import io.reffilter.core.files.FileReads;
import io.reffilter.core.objects.GitObject;
import io.reffilter.core.objects.Mailmap;
import io.reffilter.core.repository.Snapshot;
import io.reffilter.core.text.RawText;
import io.reffilter.core.values.ObjectType;
import java.nio.file.Path;

/** Reads {@code .mailmap}, then {@code mailmap.blob}, then {@code mailmap.file}. */
public final class MailmapLoader {
  private MailmapLoader() {}

  public static Mailmap load(Snapshot snapshot) {
    Mailmap mailmap = new Mailmap();
    Path workTree = snapshot.workTree();
    if (workTree != null) {
      Path file = snapshot.settings().environment().runningIn(workTree).resolve(".mailmap");
      orWarn(
          file.toString(),
          snapshot,
          () -> {
            if (FileReads.isSymbolicLink(file)) {
              snapshot
                  .warnings()
                  .skipped(file.toString(), "a symbolic link in the work tree is not followed");
            } else {
              addFile(file, mailmap, snapshot);
            }
          });
    }
    String blob = snapshot.config().get("mailmap.blob");
    if (blob != null || snapshot.isBare()) {
      String revision = RawText.decode(requireNonNullElse(blob, "HEAD:.mailmap"));
      orWarn(revision, snapshot, () -> addBlob(revision, mailmap, snapshot));
    }
    Path file =
        new ConfiguredPaths(snapshot.settings().environment(), snapshot.warnings())
            .get(snapshot.config(), "mailmap.file", workTree);
    if (file != null) {
      orWarn(file.toString(), snapshot, () -> addFile(file, mailmap, snapshot));
    }
    return mailmap;
  }

  private static void orWarn(String source, Snapshot snapshot, Runnable read) {
    try {
      read.run();
    } catch (RepositoryException e) {
      if (Failures.isChange(e)) {
        throw e;
      }
      snapshot.warnings().skipped(source, String.valueOf(e.getMessage()));
    }
  }

  private static void addFile(Path file, Mailmap mailmap, Snapshot snapshot) {
    int limit = snapshot.settings().maxObjectBytes();
    byte[] content = FileReads.bytes(file, Ints.saturatedCast(limit + 1L));
    if (content != null && content.length > limit) {
      throw new LimitExceededException(
          file + " is over the limit of " + limit + " bytes (maxObjectBytes)", null);
    }
    if (content != null) {
      mailmap.add(content, file.toString(), snapshot.warnings());
    }
  }

  private static void addBlob(String revision, Mailmap mailmap, Snapshot snapshot) {
    try {
      GitObject object = snapshot.objects().read(Revision.object(snapshot, revision));
      if (object.type() == ObjectType.BLOB) {
        mailmap.add(object.content().toByteArray(), revision, snapshot.warnings());
      } else {
        snapshot.warnings().skipped(revision, "a mailmap must be a blob");
      }
    } catch (UnknownRevisionException unknown) {
      // Most repositories have no mailmap, but behind a missing tree there may be one.
      for (Throwable reason : unknown.getSuppressed()) {
        snapshot.warnings().skipped(revision, String.valueOf(reason.getMessage()));
      }
    } catch (ObjectMissingException e) {
      snapshot.warnings().skipped(revision, String.valueOf(e.getMessage()));
    }
  }
}
