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
import io.reffilter.core.repository.Contents;
import io.reffilter.core.text.RawText;
import io.reffilter.core.values.ObjectType;
import java.nio.file.Path;

/** Reads {@code .mailmap}, then {@code mailmap.blob}, then {@code mailmap.file}. */
public final class MailmapLoader {
  private MailmapLoader() {}

  public static Mailmap load(Contents contents) {
    Mailmap mailmap = new Mailmap();
    Path workTree = contents.workTree();
    if (workTree != null) {
      Path file = contents.settings().environment().runningIn(workTree).resolve(".mailmap");
      orWarn(
          file.toString(),
          contents,
          () -> {
            if (FileReads.isSymbolicLink(file)) {
              contents
                  .warnings()
                  .skipped(file.toString(), "a symbolic link in the work tree is not followed");
            } else {
              addFile(file, mailmap, contents);
            }
          });
    }
    String blob = contents.config().get("mailmap.blob");
    if (blob != null || contents.isBare()) {
      String revision = RawText.decode(requireNonNullElse(blob, "HEAD:.mailmap"));
      orWarn(revision, contents, () -> addBlob(revision, mailmap, contents));
    }
    Path file =
        new ConfiguredPaths(contents.settings().environment(), contents.warnings())
            .get(contents.config(), "mailmap.file", workTree);
    if (file != null) {
      orWarn(file.toString(), contents, () -> addFile(file, mailmap, contents));
    }
    return mailmap;
  }

  private static void orWarn(String source, Contents contents, Runnable read) {
    try {
      read.run();
    } catch (RepositoryException e) {
      if (Failures.isChange(e)) {
        throw e;
      }
      contents.warnings().skipped(source, String.valueOf(e.getMessage()));
    }
  }

  private static void addFile(Path file, Mailmap mailmap, Contents contents) {
    int limit = contents.settings().maxObjectBytes();
    byte[] content = FileReads.bytes(file, Ints.saturatedCast(limit + 1L));
    if (content != null && content.length > limit) {
      throw new LimitExceededException(
          file + " is over the limit of " + limit + " bytes (maxObjectBytes)", null);
    }
    if (content != null) {
      mailmap.add(content, file.toString(), contents.warnings());
    }
  }

  private static void addBlob(String revision, Mailmap mailmap, Contents contents) {
    try {
      GitObject object = contents.objects().read(Revision.object(contents, revision));
      if (object.type() == ObjectType.BLOB) {
        mailmap.add(object.content().toByteArray(), revision, contents.warnings());
      } else {
        contents.warnings().skipped(revision, "a mailmap must be a blob");
      }
    } catch (UnknownRevisionException unknown) {
      // Most repositories have no mailmap, but behind a missing tree there may be one.
      for (Throwable reason : unknown.getSuppressed()) {
        contents.warnings().skipped(revision, String.valueOf(reason.getMessage()));
      }
    } catch (ObjectMissingException e) {
      contents.warnings().skipped(revision, String.valueOf(e.getMessage()));
    }
  }
}
