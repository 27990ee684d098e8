package io.reffilter.core;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Iterables;
import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.errors.ObjectMissingException;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.objects.Mailmap;
import io.reffilter.core.repository.Snapshot;
import io.reffilter.core.revisions.MailmapLoader;
import io.reffilter.core.revisions.Revision;
import io.reffilter.core.text.RawText;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.Person;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;

/**
 * What a query, or a field of your own, can ask of the repository besides its refs. It keeps what
 * it has read, so take a new one to see changes. Thread-safe, and usable until the {@link
 * RefFilter} is closed.
 */
public final class RepositoryView {
  final Snapshot snapshot;

  RepositoryView(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  /** The last value of a setting such as {@code branch.main.remote}. */
  public Optional<String> config(String key) {
    return Optional.ofNullable(Iterables.getLast(configValues(key), null));
  }

  /** All values of a setting, in git's order. A key that stands without a value gives "true". */
  public List<String> configValues(String key) {
    return snapshot.call(() -> snapshot.config().settings(RawText.encode(key))).stream()
        .map(setting -> RawText.decode(requireNonNullElse(setting.value(), "true")))
        .toList();
  }

  /**
   * The object that a revision names, as {@code git rev-parse} finds it.
   *
   * @throws UnknownRevisionException if it names none
   */
  public ObjectId resolve(String revision) {
    return snapshot.call(() -> Revision.object(snapshot, revision));
  }

  /**
   * An object's content.
   *
   * @throws ObjectMissingException if the repository lacks it
   * @throws LimitExceededException if it is larger than {@link RefFilter.Builder#maxObjectBytes}
   */
  public GitText read(ObjectId id) {
    return snapshot.call(() -> snapshot.objects().read(id).content());
  }

  /** The id in as many digits as {@code core.abbrev} asks for, and as make it unique. */
  public String abbreviate(ObjectId id) {
    return snapshot.call(() -> snapshot.abbreviations().abbreviate(id));
  }

  /** The id in at least {@code digits} digits, and at least four, and as many as make it unique. */
  public String abbreviate(ObjectId id, int digits) {
    return snapshot.call(() -> snapshot.abbreviations().abbreviate(id, digits));
  }

  /** The shortest name that means the ref with this full name, and no other. */
  public GitText shorten(GitText refName) {
    return GitText.ofLatin1(snapshot.call(() -> snapshot.shortNames().shorten(refName.toLatin1())));
  }

  /** The person under the name and address that the repository's mailmap gives. */
  public Person applyMailmap(Person person) {
    return snapshot
        .call(() -> snapshot.once(Mailmap.class, () -> MailmapLoader.load(snapshot)))
        .apply(person);
  }

  /**
   * The current branch without {@code refs/heads/}, even if it is unborn; empty if HEAD is
   * detached.
   */
  public Optional<GitText> currentBranch() {
    return Optional.ofNullable(snapshot.call(() -> snapshot.refs().currentBranch()))
        .map(GitText::ofLatin1);
  }

  /** The clock given to {@link RefFilter.Builder#clock}. */
  public Clock clock() {
    return snapshot.settings().clock();
  }
}
