package io.reffilter.core.internal.disk.refs;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.ids.Ids;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/** Reads a ref that has a file of its own. Bad content makes a broken ref; a failed read throws. */
final class LooseRefFile {
  private static final int MAX_BYTES = 4096;
  private static final int MAX_LINKS = 40;

  private LooseRefFile() {}

  /** Null if there is no such file, or it is a directory. */
  static @Nullable RefRecord read(Path file, @Raw String name, ObjectFormat format) {
    BasicFileAttributes attributes = FileReads.attributes(file, NOFOLLOW_LINKS);
    return attributes == null ? null : read(file, attributes, name, format);
  }

  /** {@code attributes} are those of the file itself, even if it is a symbolic link. */
  static @Nullable RefRecord read(
      Path file, BasicFileAttributes attributes, @Raw String name, ObjectFormat format) {
    Path path = file;
    BasicFileAttributes found = attributes;
    for (int links = 0; found != null && found.isSymbolicLink(); links++) {
      Path target = FileReads.linkTarget(path);
      if (target == null || links == MAX_LINKS) {
        return target == null ? null : RefRecord.unreadable(name);
      }
      String text = RawText.encode(target.toString().replace('\\', '/'));
      if (links == 0 && text.startsWith(RefNames.REFS)) {
        return RefRecord.symbolic(name, text);
      }
      path = path.resolveSibling(target);
      found = FileReads.attributes(path, NOFOLLOW_LINKS);
    }
    if (found == null || found.isDirectory()) {
      return null;
    }
    if (!FileReads.isFile(path, found)) {
      return RefRecord.unreadable(name);
    }
    return readContent(path, name, format);
  }

  /** Null if the file is gone. */
  static @Nullable RefRecord readContent(Path file, @Raw String name, ObjectFormat format) {
    try {
      return FileReads.open(
          file,
          channel ->
              parse(
                  FileReads.read(channel, 0, (int) Math.min(channel.size(), MAX_BYTES)),
                  name,
                  format));
    } catch (RepositoryException e) {
      // Git may have just deleted the ref, and made a directory of its name.
      if (FileReads.isDirectory(file)) {
        return null;
      }
      throw e;
    }
  }

  private static RefRecord parse(byte[] bytes, @Raw String name, ObjectFormat format) {
    String content = RawText.of(bytes);
    if (content.startsWith("ref:")) {
      String target = RawText.trim(content.substring("ref:".length()));
      return target.isEmpty() ? RefRecord.unreadable(name) : RefRecord.symbolic(name, target);
    }
    GitId id = Ids.tryParse(format, bytes, 0);
    int end = format.hexLength();
    return id != null && (bytes.length == end || RawText.isSpace(bytes[end]))
        ? RefRecord.direct(name, id)
        : RefRecord.unreadable(name);
  }
}
