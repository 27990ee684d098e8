package io.reffilter.core;

import io.reffilter.core.ids.Ids;
import io.reffilter.core.objects.GitObject;
import io.reffilter.core.refs.RefList;
import io.reffilter.core.repository.Snapshot;
import io.reffilter.core.revisions.Revision;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.ObjectType;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The shapes that the fields in {@link Fields} are made in. Their code runs inside {@link
 * Snapshot#call}.
 */
final class BuiltIn {
  private BuiltIn() {}

  /** Reads one ref's value from the repository. */
  interface Lookup<T> {
    @Nullable T find(Snapshot snapshot, RefItem ref);
  }

  /** Reads a value from an object. */
  interface Extractor<T> {
    @Nullable T extract(GitObject object);
  }

  /** Computes the values of a list of refs, indexed like it. */
  interface Column<T> {
    @Nullable T[] compute(Snapshot snapshot, RefList refs);
  }

  static <T> Field<T> lookup(String name, Lookup<T> lookup) {
    return Field.of(
        name,
        ref -> {
          Snapshot snapshot = ref.array().run.snapshot;
          return snapshot.call(() -> lookup.find(snapshot, ref));
        });
  }

  static Field<GitText> rawText(String name, Lookup<String> lookup) {
    return lookup(name, lookup).map(GitText::ofLatin1);
  }

  /** A value of objects of one type; any other object is not loaded. */
  static <T> Field<T> ofType(String name, ObjectType type, Extractor<T> extractor) {
    return lookup(
        name,
        (snapshot, ref) ->
            ref.array().objectType(ref.index) == type
                ? extractor.extract(ref.array().object(ref.index))
                : null);
  }

  /** A value of commits and tags; a blob or a tree is not loaded. */
  static <T> Field<T> ofCommitOrTag(String name, Extractor<T> extractor) {
    return lookup(
        name,
        (snapshot, ref) -> {
          ObjectType type = ref.array().objectType(ref.index);
          return type == ObjectType.COMMIT || type == ObjectType.TAG
              ? extractor.extract(ref.array().object(ref.index))
              : null;
        });
  }

  /**
   * A field that is computed for a whole array when it is first read; equal keys share the work.
   */
  static <T> Field<T> column(String name, Object key, Column<T> column) {
    return new Field<>(name, true, array -> columnReader(array, key, column), null);
  }

  static <T> FieldReader<T> columnReader(RefArray array, Object key, Column<T> column) {
    Snapshot snapshot = array.run.snapshot;
    Supplier<@Nullable T[]> compute =
        () -> snapshot.call(() -> column.compute(snapshot, array.records));
    return ref -> array.once(key, compute)[ref.index];
  }

  /** The field for a released member that gives JGit's ids, and so must refuse any longer ones. */
  static <T> Field<T> onSha1(Field<T> field, String counterpart) {
    return new Field<>(
        field.toString(),
        field.isBatch(),
        array -> {
          Ids.requireSha1(array.records.format(), counterpart);
          return field.bind(array);
        },
        null);
  }

  /** The commit that a revision names, the same throughout a query. */
  static GitId commit(RefArray array, String revision) {
    Snapshot snapshot = array.run.snapshot;
    return snapshot.call(
        () ->
            snapshot.once(List.of("commit", revision), () -> Revision.commit(snapshot, revision)));
  }
}
