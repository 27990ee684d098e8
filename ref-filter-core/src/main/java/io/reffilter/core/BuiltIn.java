package io.reffilter.core;

import io.reffilter.core.ids.Ids;
import io.reffilter.core.objects.GitObject;
import io.reffilter.core.repository.Contents;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.ObjectType;
import org.jspecify.annotations.Nullable;

/** The shapes that the fields in {@link Fields} are made in. */
final class BuiltIn {
  private BuiltIn() {}

  /** Reads one ref's value from the repository. */
  interface Lookup<T> {
    @Nullable T find(Contents contents, RefItem ref);
  }

  /** Reads a value from an object. */
  interface Extractor<T> {
    @Nullable T extract(GitObject object);
  }

  static <T> Field<T> lookup(String name, Lookup<T> lookup) {
    return Field.of(name, ref -> ref.array().call(contents -> lookup.find(contents, ref)));
  }

  static Field<GitText> rawText(String name, Lookup<String> lookup) {
    return lookup(name, lookup).map(GitText::ofLatin1);
  }

  /** A value of objects of one type; any other object is not loaded. */
  static <T> Field<T> ofType(String name, ObjectType type, Extractor<T> extractor) {
    return lookup(
        name,
        (contents, ref) ->
            ref.array().batch.objectType(contents, ref.index) == type
                ? extractor.extract(ref.array().batch.object(contents, ref.index))
                : null);
  }

  /** A value of commits and tags; a blob or a tree is not loaded. */
  static <T> Field<T> ofCommitOrTag(String name, Extractor<T> extractor) {
    return lookup(
        name,
        (contents, ref) -> {
          ObjectType type = ref.array().batch.objectType(contents, ref.index);
          return type == ObjectType.COMMIT || type == ObjectType.TAG
              ? extractor.extract(ref.array().batch.object(contents, ref.index))
              : null;
        });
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
}
