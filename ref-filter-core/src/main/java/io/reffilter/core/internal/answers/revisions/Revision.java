package io.reffilter.core.internal.answers.revisions;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import io.reffilter.core.errors.ObjectMissingException;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.files.RawPaths;
import io.reffilter.core.internal.base.ids.Ids;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.git.objects.ObjectAccess;
import io.reffilter.core.internal.git.objects.TreeCursor;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.git.storage.RawObject;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectType;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Resolves one revision. */
public final class Revision {
  private final LockedRepository repo;
  private final String asWritten;
  private boolean namesNothing;
  private @Nullable RefRecord startingRef;

  private Revision(LockedRepository repo, String asWritten) {
    this.repo = repo;
    this.asWritten = asWritten;
  }

  /** The object that {@code text} names; a tag is not peeled. */
  public static GitId object(LockedRepository repo, String text) {
    return new Revision(repo, text).resolve(false);
  }

  /** Like {@link #object}, but a missing object throws {@link ObjectMissingException}. */
  public static GitId objectOrMissing(LockedRepository repo, String text) {
    return new Revision(repo, text).withPath(RawText.encode(text), false);
  }

  public static GitId commit(LockedRepository repo, String text) {
    return new Revision(repo, text).resolve(true);
  }

  /** Like {@link #object}, but null if the revision is well formed and names nothing. */
  public static @Nullable GitId find(LockedRepository repo, String text) {
    Revision revision = new Revision(repo, text);
    try {
      GitId id = revision.resolve(false);
      // Git returns a full id unchecked, but a caller would conclude that the object exists.
      if (Ids.tryParse(repo.format(), text) != null && repo.objects().findType(id) == null) {
        throw revision.unknowable("object " + id.name() + " is missing");
      }
      return id;
    } catch (UnknownRevisionException e) {
      if (!revision.namesNothing) {
        throw e;
      }
      return null;
    }
  }

  /**
   * The ref that {@code text} names, if it points to {@code id}. Otherwise a made-up ref that has
   * {@code text} as its name and points to {@code id}.
   */
  public static RefRecord asRef(LockedRepository repo, String text, GitId id) {
    @Raw String raw = RawText.encode(text);
    RefRecord ref = Ids.tryParse(repo.format(), raw) == null ? repo.shortNames().first(raw) : null;
    return ref != null && ref.id().equals(id) ? ref : RefRecord.direct(raw, id);
  }

  /**
   * The ref that a revision starts from, such as {@code origin/main} for {@code main@{u}~2}; null
   * for an id.
   */
  public static @Nullable RefRecord startingRef(LockedRepository repo, String text) {
    Revision revision = new Revision(repo, text);
    revision.resolve(false);
    return revision.startingRef;
  }

  /** Notes that the revision starts from this ref, and returns it. */
  RefRecord startFrom(RefRecord ref) {
    startingRef = ref;
    return ref;
  }

  /** The failure for a well-formed revision that names nothing; {@link #find} returns null. */
  UnknownRevisionException absence(String reason) {
    namesNothing = true;
    return failure(UnknownRevisionException.Kind.ABSENT, reason);
  }

  /** The failure for a revision that might resolve if no objects or history were missing. */
  private UnknownRevisionException unknowable(String reason) {
    return failure(UnknownRevisionException.Kind.ABSENT, reason);
  }

  UnknownRevisionException malformed(String reason) {
    return failure(UnknownRevisionException.Kind.MALFORMED, reason);
  }

  UnknownRevisionException ambiguity(Collection<GitId> candidates) {
    return new UnknownRevisionException(
        asWritten,
        "the short id is ambiguous: " + candidates.size() + " objects start with it",
        UnknownRevisionException.Kind.AMBIGUOUS,
        repo.isRestricted() ? List.of() : candidates.stream().sorted().toList());
  }

  private UnknownRevisionException failure(UnknownRevisionException.Kind kind, String reason) {
    return new UnknownRevisionException(asWritten, reason, kind, List.of());
  }

  private GitId resolve(boolean needCommit) {
    repo.progress().checkCancelled();
    try {
      GitId id = withPath(RawText.encode(asWritten), needCommit);
      return needCommit ? peelTo(id, ObjectType.COMMIT) : id;
    } catch (ObjectMissingException e) {
      UnknownRevisionException unknown = unknowable("object " + e.id().name() + " is missing");
      unknown.addSuppressed(e);
      throw unknown;
    }
  }

  private GitId withPath(@Raw String text, boolean needCommit) {
    if (text.startsWith(":/") && text.length() > 2) {
      return new MessageSearch(repo, this, text.substring(2)).fromAllRefs();
    }
    int depth = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '{' && i > 0 && "@^".indexOf(text.charAt(i - 1)) >= 0) {
        depth++;
      } else if (c == '}' && depth > 0) {
        depth--;
      } else if (c == ':' && depth == 0) {
        if (i == 0) {
          throw malformed("paths in the index are not supported; write HEAD:<path>");
        }
        return entryAt(
            peelTo(withSuffixes(text.substring(0, i), false), ObjectType.TREE),
            text.substring(i + 1));
      }
    }
    return withSuffixes(text, needCommit);
  }

  private GitId withSuffixes(@Raw String text, boolean needCommit) {
    // Suffixes are cut from the right, since a search text may hold any character.
    Deque<@Raw String> suffixes = new ArrayDeque<>();
    int end = text.length();
    for (int start = suffixStart(text, end); start >= 0; start = suffixStart(text, end)) {
      suffixes.push(text.substring(start, end));
      end = start;
    }
    // The suffixes are parsed first, so that a malformed one is reported even after an absent name.
    List<UnaryOperator<GitId>> steps = new ArrayList<>();
    for (String suffix : suffixes) {
      steps.add(parseSuffix(suffix));
    }
    GitId id =
        new RevisionName(repo, this)
            .resolve(text.substring(0, end), needCommit || !steps.isEmpty());
    for (UnaryOperator<GitId> step : steps) {
      id = step.apply(id);
    }
    return id;
  }

  private static int suffixStart(@Raw String text, int end) {
    if (text.startsWith("}", end - 1)) {
      return text.lastIndexOf("^{", end - 3);
    }
    int at = end - 1;
    while (at >= 0 && RawText.isDigit(text.charAt(at))) {
      at--;
    }
    return text.startsWith("^", at) || text.startsWith("~", at) ? at : -1;
  }

  private UnaryOperator<GitId> parseSuffix(@Raw String suffix) {
    if (suffix.startsWith("^{")) {
      return parseBraced(suffix.substring(2, suffix.length() - 1));
    }
    Integer number = suffix.length() == 1 ? Integer.valueOf(1) : Ints.tryParse(suffix.substring(1));
    if (number == null) {
      throw malformed("the number in " + suffix + " is too large");
    }
    return start -> ancestor(start, suffix.startsWith("~"), number);
  }

  private GitId ancestor(GitId start, boolean generations, int number) {
    GitId commit = peelTo(start, ObjectType.COMMIT);
    int parent = generations ? 1 : number;
    for (int step = generations ? number : Math.min(number, 1); step > 0; step--) {
      List<GitId> parents = repo.history().parents(commit);
      if (parents.size() < parent) {
        String reason =
            "commit " + commit.name() + " has no parent" + (parent > 1 ? " " + parent : "");
        throw repo.history().isCut(commit)
            ? unknowable(reason + " in this shallow clone")
            : absence(reason);
      }
      commit = parents.get(parent - 1);
      repo.progress().step();
    }
    return commit;
  }

  private UnaryOperator<GitId> parseBraced(@Raw String content) {
    if (content.startsWith("/")) {
      MessageSearch search = new MessageSearch(repo, this, content.substring(1));
      return id -> search.from(List.of(peelTo(id, ObjectType.COMMIT)));
    }
    return switch (content) {
      case "" -> id -> repo.objects().peel(id);
      case "object" -> id -> peelTo(id, repo.objects().type(id));
      case "commit", "tree", "blob", "tag" ->
          id -> peelTo(id, ObjectType.valueOf(Ascii.toUpperCase(content)));
      default -> throw malformed("'" + RawText.decode(content) + "' is no object type");
    };
  }

  private GitId peelTo(GitId start, ObjectType wanted) {
    ObjectAccess objects = repo.objects();
    GitId id = wanted == ObjectType.TAG ? start : objects.peel(start);
    ObjectType type = objects.type(id);
    if (type == ObjectType.COMMIT && wanted == ObjectType.TREE) {
      return objects.readHeaders(id).tree();
    }
    if (type != wanted) {
      throw failure(
          UnknownRevisionException.Kind.WRONG_TYPE, "it names a " + type + ", not a " + wanted);
    }
    return id;
  }

  private GitId entryAt(GitId root, @Raw String path) {
    GitId id = root;
    for (String name : Splitter.on('/').omitEmptyStrings().split(fromWorkTreeRoot(path))) {
      RawObject tree = repo.objects().readRaw(id);
      GitId entry =
          tree.type() == ObjectType.TREE
              ? entryNamed(new TreeCursor(id, tree.bytes()), name)
              : null;
      if (entry == null) {
        throw absence("the path does not exist");
      }
      id = entry;
    }
    return id;
  }

  private @Raw String fromWorkTreeRoot(@Raw String path) {
    if (!path.startsWith("./") && !path.startsWith("../")) {
      return path;
    }
    Path workTree = repo.places().workTree();
    Path target =
        RawPaths.resolve(FileReads.realPath(repo.options().environment().directory()), path)
            .normalize();
    if (workTree == null || !target.startsWith(FileReads.realPath(workTree))) {
      throw malformed("a relative path must lie in the work tree");
    }
    return RawPaths.toRaw(target).substring(RawPaths.toRaw(FileReads.realPath(workTree)).length());
  }

  private static @Nullable GitId entryNamed(TreeCursor entries, @Raw String name) {
    while (entries.hasEntry() && !entries.hasKey(name) && !entries.hasKey(name + "/")) {
      entries.advance();
    }
    return entries.hasEntry() ? entries.entry().id() : null;
  }
}
