package io.reffilter.core.internal.answers.revisions;

import com.google.common.collect.Lists;
import io.reffilter.core.internal.base.regex.PosixRegex;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.values.GitId;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.PatternSyntaxException;

/** Finds the youngest commit whose message matches, for {@code :/text} and {@code ^{/text}}. */
final class MessageSearch {
  private record Queued(GitId id, long time, int sequence) {}

  private final LockedRepository repo;
  private final Revision revision;
  private final boolean negated;
  private final PosixRegex regex;

  MessageSearch(LockedRepository repo, Revision revision, @Raw String text) {
    this.repo = repo;
    this.revision = revision;
    negated = text.startsWith("!-");
    if (text.startsWith("!") && !negated && !text.startsWith("!!")) {
      throw revision.malformed("write !! to search for a leading !");
    }
    try {
      regex =
          new PosixRegex(
              RawText.decode(text.substring(negated ? 2 : text.startsWith("!") ? 1 : 0)),
              repo.progress());
    } catch (PatternSyntaxException e) {
      throw revision.malformed("bad regular expression: " + e.getDescription());
    }
  }

  /** Searches from all refs. As in git, ties go to HEAD, then to refs in reverse name order. */
  GitId fromAllRefs() {
    List<RefRecord> refs = Lists.newArrayList(repo.refs().scan(RefNames.REFS));
    RefRecord head = repo.refs().find(RefNames.HEAD);
    if (head != null) {
      refs.add(head);
    }
    return from(
        Lists.reverse(refs).stream()
            .map(
                ref -> {
                  repo.progress().step();
                  return repo.history().commitOf(ref);
                })
            .filter(Objects::nonNull)
            .toList());
  }

  GitId from(List<GitId> starts) {
    Queue<Queued> queue =
        new PriorityQueue<>(
            Comparator.comparingLong(Queued::time).reversed().thenComparingInt(Queued::sequence));
    Set<GitId> seen = new HashSet<>();
    Consumer<GitId> enqueue =
        id -> {
          repo.progress().step();
          if (seen.add(id)) {
            long time = repo.history().indexedCommitTime(id);
            queue.add(
                new Queued(
                    id,
                    time >= 0 ? time : repo.objects().readHeaders(id).creationTime(),
                    seen.size()));
          }
        };
    starts.forEach(enqueue);
    try (Progress.Task task = repo.progress().begin("Searching messages")) {
      for (Queued next = queue.poll(); next != null; next = queue.poll()) {
        if (regex.isFoundIn(String.valueOf(repo.objects().read(next.id()).message())) != negated) {
          return next.id();
        }
        repo.history().parents(next.id()).forEach(enqueue);
        task.step();
      }
    }
    throw revision.absence("no commit's message matches");
  }
}
