package io.reffilter.core.internal.query.columns;

import io.reffilter.core.internal.answers.mailmap.MailmapLoader;
import io.reffilter.core.internal.answers.signatures.SignatureChecker;
import io.reffilter.core.internal.base.ids.Ids;
import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.git.objects.GitObject;
import io.reffilter.core.internal.git.objects.TrailerParser;
import io.reffilter.core.internal.query.rows.Column;
import io.reffilter.core.internal.query.rows.Label;
import io.reffilter.core.internal.query.rows.Rows;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.values.CommitSignature;
import io.reffilter.core.values.GitDate;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.Message;
import io.reffilter.core.values.ObjectType;
import io.reffilter.core.values.Person;
import io.reffilter.core.values.Trailers;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The columns that come from the objects that refs point to. */
public final class ObjectColumns {
  private static final Key<TrailerParser> TRAILER_PARSER = new Key<>();

  private static final Key<CommitSignature> SIGNATURES = new Key<>();

  private ObjectColumns() {}

  /** A part of the objects of these types. Objects of other types are not loaded. */
  public static <T> Column<T> of(
      String name, Function<GitObject, @Nullable T> part, ObjectType... types) {
    List<ObjectType> wanted = List.of(types);
    return Column.lookup(
        name,
        (repo, rows, row) ->
            wanted.contains(rows.objectType(repo, row))
                ? part.apply(rows.object(repo, row))
                : null);
  }

  /** Converts to JGit's ids. With SHA-256 it fails, and suggests {@code counterpart}. */
  public static <S, T> Column<T> onSha1(
      Column<S> ids, String counterpart, Function<S, @Nullable T> convert) {
    Column<T> converted = ids.part(ids.name(), convert);
    return ids.derived(
        ids.label(),
        "SHA-1",
        rows -> {
          Ids.requireSha1(rows.refs.format(), counterpart);
          return rows.valuesInside(converted);
        });
  }

  public static GitId deltaBase(LockedRepository repo, Rows rows, int row) {
    GitId base = repo.objects().deltaBase(rows.refs.id(row));
    return repo.isRestricted() ? GitId.zero(base.format()) : base;
  }

  public static @Nullable List<GitId> parents(LockedRepository repo, Rows rows, int row) {
    return rows.objectType(repo, row) == ObjectType.COMMIT
        ? List.copyOf(repo.history().parents(rows.refs.id(row)))
        : null;
  }

  public static Column<Person> mailmapped(Column<Person> people) {
    return people.convert(
        people.label(),
        "mailmapped",
        (person, rows, row) ->
            person == null ? null : rows.run.call(MailmapLoader::of).apply(person));
  }

  public static Column<GitDate> targetDate() {
    return commitDate(
        "targetdate", Column.lookup("target", ObjectColumns::committerOfTarget), /* peel= */ true);
  }

  private static @Nullable Person committerOfTarget(LockedRepository repo, Rows rows, int row) {
    GitId target = repo.objects().peel(rows.refs.get(row));
    boolean isCommit = repo.objects().type(target) == ObjectType.COMMIT;
    return isCommit ? repo.objects().readHeaders(target).person("committer") : null;
  }

  /** Sorts by the times in the index of commits, and reads an object only if it is not there. */
  public static Column<GitDate> commitDate(String name, Column<Person> committer, boolean peel) {
    Column<GitDate> date = committer.part(name, Person::date);
    Column.Binder<Object> fromIndex =
        rows -> {
          long[] times = rows.run.call(repo -> repo.history().indexedCommitTimes(rows.refs, peel));
          IntFunction<@Nullable GitDate> fromObject = rows.valuesInside(date);
          return row -> times[row] >= 0 ? times[row] : fromObject.apply(row);
        };
    return date.sortedAs(Column.batch(name, fromIndex, "commit time"));
  }

  public static Column<Trailers> trailers(Column<Message> messages) {
    return messages.convert(
        Label.of("trailers"),
        "trailers",
        (message, rows, row) ->
            message == null ? null : rows.run.call(ObjectColumns::trailerParser).parse(message));
  }

  private static TrailerParser trailerParser(LockedRepository repo) {
    return repo.once(TRAILER_PARSER, () -> new TrailerParser(repo.config()));
  }

  public static Column<CommitSignature> signature(String name, ObjectType type) {
    return Column.lookup(
        name,
        (repo, rows, row) ->
            rows.objectType(repo, row) != type
                ? null
                : repo.once(
                    SIGNATURES.with(rows.refs.id(row)),
                    () -> SignatureChecker.of(repo).check(rows.object(repo, row))));
  }
}
