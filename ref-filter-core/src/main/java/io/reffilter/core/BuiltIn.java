package io.reffilter.core;

import io.reffilter.core.internal.base.ids.Ids;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.git.objects.GitObject;
import io.reffilter.core.internal.query.rows.Rows;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.ObjectType;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * Makes the standard fields. Each gets an identity from its name and its arguments, so that {@link
 * RefArray#keeping} treats the results of two equal calls to {@link Fields} as the same field.
 */
final class BuiltIn {
  private static final Key<IntFunction<?>> COLUMNS = new Key<>();

  private BuiltIn() {}

  /** Reads one ref's value from the repository. */
  interface Lookup<T> {
    @Nullable T find(LockedRepository repo, RefItem ref);
  }

  /** Makes a value from that of another field. */
  interface Conversion<S, T> {
    @Nullable T convert(@Nullable S value, RefItem ref);
  }

  /** Reads a value from an object. */
  interface Extractor<T> {
    @Nullable T extract(GitObject object);
  }

  /** The {@code arguments} distinguish this field from others of the same name. */
  static <T> Field<T> of(String name, FieldReader<T> reader, Object... arguments) {
    return new Field<>(name, false, array -> reader, List.of(name, List.of(arguments)));
  }

  /** A field whose values are computed for a whole array in one pass. */
  static <T> Field<T> batch(
      String name, Function<RefArray, FieldReader<T>> binder, Object... arguments) {
    return new Field<>(name, true, binder, List.of(name, List.of(arguments)));
  }

  /** A field that is computed by one pass over the repository, which gives values by index. */
  static <T> Field<T> column(
      String name, Rows.Pass<IntFunction<@Nullable T>> pass, Object... arguments) {
    Object question = List.of(name, List.of(arguments));
    return batch(name, array -> columnReader(array, question, pass), arguments);
  }

  /** The pass runs on the first read, and only once per array for equal questions. */
  static <T> FieldReader<T> columnReader(
      RefArray array, Object question, Rows.Pass<IntFunction<@Nullable T>> pass) {
    Key<IntFunction<@Nullable T>> key = columnKey(question);
    return ref -> array.columns.column(key, pass).apply(ref.index);
  }

  @SuppressWarnings("unchecked") // Equal questions have answers of one type.
  static <T> Key<IntFunction<@Nullable T>> columnKey(Object question) {
    return (Key<IntFunction<@Nullable T>>) (Key<?>) COLUMNS.with(question);
  }

  static <T> IntFunction<@Nullable T> byIndex(@Nullable T[] values) {
    return index -> values[index];
  }

  /** A field that converts the values of another, which may be absent. */
  static <S, T> Field<T> from(
      Field<S> source, String name, Conversion<S, T> conversion, Object... arguments) {
    return new Field<>(
        name,
        source.isBatch(),
        array -> {
          FieldReader<S> reader = source.readerFor(array);
          return ref -> conversion.convert(reader.read(ref), ref);
        },
        List.of(name, List.of(arguments), source.identity));
  }

  /** A field that extracts a part of another's value. It is absent where the source is. */
  static <S, T> Field<T> part(Field<S> source, String name, Function<S, @Nullable T> part) {
    return from(source, name, (value, ref) -> value == null ? null : part.apply(value));
  }

  static <T> Field<T> lookup(String name, Lookup<T> lookup, Object... arguments) {
    return of(name, ref -> ref.array().call(repo -> lookup.find(repo, ref)), arguments);
  }

  static Field<GitText> rawText(String name, Lookup<@Raw String> lookup) {
    return part(lookup(name, lookup), name, GitText::ofLatin1);
  }

  /** A field that applies to objects of one type. Objects of other types are not loaded. */
  static <T> Field<T> ofType(String name, ObjectType type, Extractor<T> extractor) {
    return lookup(
        name,
        (repo, ref) ->
            ref.array().columns.objectType(repo, ref.index) == type
                ? extractor.extract(ref.array().columns.object(repo, ref.index))
                : null);
  }

  /** A field that applies to commits and tags. Blobs and trees are not loaded. */
  static <T> Field<T> ofCommitOrTag(String name, Extractor<T> extractor) {
    return lookup(
        name,
        (repo, ref) -> {
          ObjectType type = ref.array().columns.objectType(repo, ref.index);
          return type == ObjectType.COMMIT || type == ObjectType.TAG
              ? extractor.extract(ref.array().columns.object(repo, ref.index))
              : null;
        });
  }

  /** Converts a field to JGit's ids. With SHA-256 it fails, and suggests {@code counterpart}. */
  static <S, T> Field<T> onSha1(
      Field<S> field, String counterpart, Function<S, @Nullable T> convert) {
    Field<T> converted = part(field, field.toString(), convert);
    return new Field<>(
        field.toString(),
        field.isBatch(),
        array -> {
          Ids.requireSha1(array.records.format(), counterpart);
          return converted.bind(array);
        },
        List.of(ObjectId.class, field.identity));
  }
}
