package io.reffilter.core.internal.git.objects;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.internal.base.ids.Ids;
import io.reffilter.core.internal.git.storage.RawObject;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.Message;
import io.reffilter.core.values.ObjectType;
import io.reffilter.core.values.Person;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An object's content, and what its headers say if it is a commit or a tag. Immutable. */
public final class GitObject {

  private final GitId id;
  private final ObjectType type;
  private final GitText content;
  private final byte[] bytes;

  GitObject(GitId id, RawObject raw) {
    this.id = id;
    this.type = raw.type();
    this.bytes = raw.bytes();
    this.content = GitText.wrap(bytes);
  }

  public GitId id() {
    return id;
  }

  public ObjectType type() {
    return type;
  }

  public GitText content() {
    return content;
  }

  private boolean hasHeaders() {
    return type == ObjectType.COMMIT || type == ObjectType.TAG;
  }

  /** Whether enough was read to hold the whole committer or tagger line, if there is one. */
  boolean hasLeadingHeaders() {
    int start = valueStart(type == ObjectType.COMMIT ? "committer" : "tagger");
    return !hasHeaders() || (start >= 0 ? lineEnd(start) : headersEnd()) < bytes.length;
  }

  private int lineEnd(int from) {
    int at = from;
    while (at < bytes.length && bytes[at] != '\n') {
      at++;
    }
    return at;
  }

  private int headersEnd() {
    int line = 0;
    while (line < bytes.length && bytes[line] != '\n') {
      line = lineEnd(line) + 1;
    }
    return Math.min(line, bytes.length);
  }

  private int valueStart(String name) {
    for (int line = 0;
        hasHeaders() && line < bytes.length && bytes[line] != '\n';
        line = lineEnd(line) + 1) {
      if (content.startsWith(name, line) && content.startsWith(" ", line + name.length())) {
        return line + name.length() + 1;
      }
    }
    return -1;
  }

  /** The first line of the first header of this name. */
  public @Nullable GitText header(String name) {
    int start = valueStart(name);
    return start < 0 ? null : content.slice(start, lineEnd(start));
  }

  /** Makes text that is not UTF-8 decode in the charset of the {@code encoding} header. */
  private GitText inDeclaredEncoding(GitText text) {
    GitText encoding = header("encoding");
    try {
      return encoding == null ? text : text.withFallback(Charset.forName(encoding.toLatin1()));
    } catch (IllegalArgumentException unknownCharset) {
      return text;
    }
  }

  public @Nullable Person person(String role) {
    GitText line = header(role);
    return line == null ? null : PersonLines.parse(inDeclaredEncoding(line));
  }

  public @Nullable Message message() {
    return hasHeaders()
        ? Message.of(inDeclaredEncoding(content.slice(headersEnd(), bytes.length)))
        : null;
  }

  public GitId tree() {
    return idAfter("tree ", 0);
  }

  public GitId taggedObject() {
    return idAfter("object ", 0);
  }

  public ObjectType taggedType() {
    String stated = String.valueOf(header("type"));
    for (ObjectType known : ObjectType.values()) {
      if (known.toString().equals(stated)) {
        return known;
      }
    }
    throw lacks("type");
  }

  /** Throws unless this tag's target has the type that the tag states. */
  public void checkTaggedType(ObjectType actual) {
    if (taggedType() != actual) {
      throw ReadFailure.badTag(id.name(), "its target is a " + actual + ", not a " + taggedType());
    }
  }

  public List<GitId> parents() {
    List<GitId> parents = new ArrayList<>(2);
    String header = "parent ";
    for (int line = "tree ".length() + id.format().hexLength() + 1;
        content.startsWith(header, line);
        line += header.length() + id.format().hexLength() + 1) {
      parents.add(idAfter(header, line));
    }
    return parents;
  }

  /** The committer's or the tagger's time; 0 if there is none. */
  public long creationTime() {
    GitText line = header(type == ObjectType.COMMIT ? "committer" : "tagger");
    return line == null ? 0 : PersonLines.epochSecond(line);
  }

  private GitId idAfter(String header, int line) {
    int start = line + header.length();
    GitId found =
        content.startsWith(header, line)
                && content.startsWith("\n", start + id.format().hexLength())
            ? Ids.tryParse(id.format(), bytes, start)
            : null;
    if (found == null) {
      throw lacks(header.trim());
    }
    return found;
  }

  private RepositoryException lacks(String header) {
    String reason = "it has no valid '" + header + "' line";
    return type == ObjectType.TAG
        ? ReadFailure.badTag(id.name(), reason)
        : ReadFailure.damaged(type + " " + id.name(), reason, null);
  }
}
