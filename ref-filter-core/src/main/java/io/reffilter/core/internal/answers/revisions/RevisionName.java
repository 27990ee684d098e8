package io.reffilter.core.internal.answers.revisions;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.collect.Iterators;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.internal.base.ids.Ids;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.git.objects.Abbreviations;
import io.reffilter.core.internal.git.objects.ObjectAccess;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.git.refs.RefStore;
import io.reffilter.core.internal.git.refs.Refs;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectType;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The start of a revision, before any {@code ^} or {@code ~}: an id, or a ref with its
 * {@code @{...}} marks.
 */
final class RevisionName {
  private static final int MAX_MARKS = 3;

  private final LockedRepository repo;
  private final Revision revision;

  RevisionName(LockedRepository repo, Revision revision) {
    this.repo = repo;
    this.revision = revision;
  }

  GitId resolve(@Raw String text, boolean preferCommit) {
    GitId whole = Ids.tryParse(repo.format(), text);
    if (whole != null) {
      return whole;
    }
    int firstMark = text.indexOf("@{");
    if (firstMark >= 0 && text.endsWith("}")) {
      return withMarks(
          text.substring(0, firstMark),
          Splitter.on("}@{").splitToList(text.substring(firstMark + 2, text.length() - 1)));
    }
    RefRecord ref = findRef(text.equals("@") ? RefNames.HEAD : text);
    if (ref != null) {
      return revision.startFrom(ref).id();
    }
    int describeSuffix = text.lastIndexOf("-g");
    boolean described =
        describeSuffix > 0 && text.substring(0, describeSuffix).matches(".*[^-]-\\d++");
    GitId found =
        fromShortId(
            described ? text.substring(describeSuffix + 2) : text, preferCommit || described);
    if (found == null) {
      throw notFound(text, "no ref or object has this name");
    }
    return found;
  }

  /** A name that no ref could have is malformed, and not just absent. */
  private UnknownRevisionException notFound(@Raw String name, String reason) {
    return RefNames.isValid(RefNames.BRANCHES + name)
        ? revision.absence(reason)
        : revision.malformed("no ref or object can have the name '" + RawText.decode(name) + "'");
  }

  private @Nullable RefRecord findRef(@Raw String name) {
    int idEnd =
        name.startsWith("worktrees/")
            ? name.indexOf('/', "worktrees/".length())
            : name.startsWith("main-worktree/") ? name.indexOf('/') : -1;
    Refs other =
        idEnd > 0 && RefNames.isValid(name) && !repo.isRestricted()
            ? repo.otherWorktreeRefs(name.substring(0, idEnd))
            : null;
    RefRecord elsewhere = other == null ? null : other.find(name.substring(idEnd + 1));
    if (elsewhere != null) {
      return elsewhere;
    }
    List<RefRecord> matches = repo.shortNames().expand(name);
    if (matches.size() > 1 && repo.config().getBoolean("core.warnambiguousrefs", true)) {
      String shown = RawText.decode(name);
      repo.warnings()
          .add(
              shown, "refname '" + shown + "' is ambiguous; using " + matches.get(0).displayName());
    }
    return matches.isEmpty() ? null : matches.get(0);
  }

  private @Nullable GitId fromShortId(String hex, boolean preferCommit) {
    boolean plausible =
        hex.length() >= Abbreviations.MIN_DIGITS
            && hex.length() <= repo.format().hexLength()
            && RawText.isHex(hex);
    Set<GitId> matches = plausible ? repo.abbreviations().expand(hex) : Set.of();
    if (matches.isEmpty()) {
      return null;
    }
    ObjectAccess objects = repo.objects();
    List<GitId> fitting =
        matches.stream()
            .filter(
                id ->
                    matches.size() == 1
                        || !preferCommit
                        || objects.type(objects.peel(id)) == ObjectType.COMMIT)
            .toList();
    if (fitting.size() != 1) {
      throw revision.ambiguity(fitting.isEmpty() ? matches : fitting);
    }
    return fitting.get(0);
  }

  private GitId withMarks(@Raw String start, List<@Raw String> marks) {
    if (marks.size() > MAX_MARKS) {
      throw revision.malformed("it has too many @{...} marks");
    }
    String name = start.equals("@") ? RefNames.HEAD : start;
    for (int i = 0; i < marks.size(); i++) {
      String mark = Ascii.toLowerCase(marks.get(i));
      if (mark.matches("-\\d{1,9}") && i == 0 && start.isEmpty()) {
        name = previousCheckout(-Integer.parseInt(mark));
      } else if (mark.equals("u") || mark.equals("upstream") || mark.equals("push")) {
        name = counterpart(name, mark.equals("push"));
      } else if (i == marks.size() - 1 && !mark.startsWith("-")) {
        return fromReflog(name, mark);
      } else {
        throw revision.malformed("@{" + RawText.decode(mark) + "} cannot stand there");
      }
    }
    GitId detached = Ids.tryParse(repo.format(), name);
    return detached != null ? detached : requireRef(name).id();
  }

  private RefRecord requireRef(@Raw String name) {
    RefRecord ref = findRef(name);
    if (ref == null) {
      throw notFound(name, "there is no ref " + RawText.decode(name));
    }
    return revision.startFrom(ref);
  }

  private @Raw String counterpart(@Raw String name, boolean push) {
    String branch =
        name.isEmpty() || name.equals(RefNames.HEAD) ? repo.refs().currentBranch() : name;
    if (branch == null) {
      throw revision.absence("HEAD does not point to a branch");
    }
    String other =
        push
            ? repo.remotes().push(RefNames.BRANCHES + branch)
            : repo.remotes().upstream(RefNames.BRANCHES + branch);
    if (other == null) {
      throw revision.absence(
          "branch '"
              + RawText.decode(branch)
              + "' has no "
              + (push ? "push destination" : "upstream"));
    }
    return other;
  }

  private @Raw String previousCheckout(int number) {
    if (number < 1) {
      throw revision.malformed("checkouts are counted from 1");
    }
    if (repo.refs().store().withholdsLogOf(RefNames.HEAD)) {
      throw revision.absence("a restricted view withholds the log of HEAD");
    }
    Iterator<Checkout> checkouts = Checkout.newestFirst(repo.refs());
    int skipped = Iterators.advance(checkouts, number - 1);
    if (!checkouts.hasNext()) {
      throw revision.absence("HEAD's log has " + skipped + " checkouts");
    }
    return checkouts.next().from();
  }

  /** Of the refs that a short name may mean, git takes the first that has a log. */
  private GitId fromReflog(@Raw String name, @Raw String mark) {
    RefRecord first =
        requireRef(
            name.isEmpty() ? requireNonNullElse(repo.refs().headTarget(), RefNames.HEAD) : name);
    RefStore store = repo.refs().store();
    for (RefRecord ref : Iterables.concat(List.of(first), repo.shortNames().expand(name))) {
      if (store.withholdsLogOf(ref.name())) {
        throw revision.absence("a restricted view withholds the log of " + ref.displayName());
      }
      for (String logged : Arrays.asList(ref.name(), ref.target())) {
        if (logged != null && store.hasReflog(logged)) {
          return new ReflogLookup(repo, revision, revision.startFrom(ref))
              .find(store.reflog(logged), mark);
        }
      }
    }
    throw revision.absence(first.displayName() + " has no reflog");
  }
}
