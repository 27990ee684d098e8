package io.reffilter.core.internal.git.objects;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.values.GitId;
import java.util.Arrays;

/** Steps through the entries of one tree object. */
public final class TreeCursor {
  private final GitId tree;
  private final byte[] bytes;
  private int start;
  private int nameStart;
  private int nameEnd;
  private int end;
  private int mode;

  public TreeCursor(GitId tree, byte[] bytes) {
    this.tree = tree;
    this.bytes = bytes;
    advance();
  }

  public boolean hasEntry() {
    return start < bytes.length;
  }

  public void advance() {
    start = end;
    if (!hasEntry()) {
      return;
    }
    int at = start;
    for (mode = 0; at < bytes.length && bytes[at] >= '0' && bytes[at] <= '7'; at++) {
      mode = mode * 8 + bytes[at] - '0';
    }
    nameStart = at + 1;
    nameEnd = nameStart;
    while (nameEnd < bytes.length && bytes[nameEnd] != 0) {
      nameEnd++;
    }
    end = nameEnd + 1 + tree.format().byteLength();
    if (end > bytes.length || at == start || bytes[at] != ' ' || nameEnd == nameStart) {
      throw ReadFailure.damaged("tree " + tree.name(), "an entry is malformed", null);
    }
  }

  /** Moves both cursors to the first entries that differ. */
  public void skipEntriesSharedWith(TreeCursor other) {
    int shared =
        Arrays.mismatch(bytes, start, bytes.length, other.bytes, other.start, other.bytes.length);
    int first = start;
    if (shared < 0) {
      end = bytes.length;
      advance();
    }
    while (hasEntry() && end - first <= shared) {
      advance();
    }
    other.end = other.start + (start - first);
    other.advance();
  }

  public boolean hasKey(String key) {
    return (bytes[nameStart] & 0xff) == key.charAt(0) && key().equals(key);
  }

  /** The key that a tree's entries are sorted by: the raw name, plus a slash for a directory. */
  public String key() {
    String name = new String(bytes, nameStart, nameEnd - nameStart, ISO_8859_1);
    return TreeEntry.of(mode, tree).isDirectory() ? name + "/" : name;
  }

  public TreeEntry entry() {
    return TreeEntry.of(mode, GitId.of(tree.format(), bytes, nameEnd + 1));
  }
}
