package io.reffilter.core;

import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.ids.Ids;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.query.columns.JGitRefs;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.GitText;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.jspecify.annotations.Nullable;

/**
 * One ref of a {@link RefArray}. Thread-safe. Two are equal if they have the same name and object.
 */
public final class RefItem {
  private final int index;

  private final RefArray array;

  RefItem(RefArray array, int index) {
    this.array = array;
    this.index = index;
  }

  private @Raw String rawName() {
    return array.rows.refs.name(index);
  }

  /** The full name, such as {@code refs/heads/main}. {@link Fields#name} has its exact bytes. */
  public String name() {
    return array.rows.refs.displayName(index);
  }

  /**
   * The object that the ref points to, symbolic refs followed and tags not peeled.
   *
   * @since 0.2.0
   */
  public GitId id() {
    return array.rows.refs.id(index);
  }

  /**
   * Like {@link #id}, in JGit's type.
   *
   * @throws RepositoryException in a SHA-256 repository
   */
  public ObjectId objectId() {
    return Ids.forJGit(id(), "RefItem.id()");
  }

  /**
   * A field's value; null where the field does not apply, such as a commit date for a blob.
   *
   * @throws RefFilterException if it cannot be computed
   */
  public <T> @Nullable T get(Field<T> field) {
    return array.rows.get(field.column, index);
  }

  /**
   * Like {@link #get}, as an {@code Optional}.
   *
   * @throws RefFilterException if it cannot be computed
   */
  public <T> Optional<T> find(Field<T> field) {
    return Optional.ofNullable(get(field));
  }

  /**
   * Like {@link #get}, for a field that is known to apply. It is never null, which suits Kotlin.
   *
   * @throws NoSuchElementException if the field is absent
   * @throws RefFilterException if it cannot be computed
   * @since 0.2.0
   */
  public <T> T require(Field<T> field) {
    T value = get(field);
    if (value == null) {
      throw new NoSuchElementException(name() + " has no " + field);
    }
    return value;
  }

  /**
   * A text field as a {@code String}, decoded as {@link GitText#toString} does.
   *
   * @throws NoSuchElementException if the field is absent
   * @throws RefFilterException if it cannot be computed
   * @since 0.3.0
   */
  public String text(Field<GitText> field) {
    return require(field).toString();
  }

  /**
   * This ref in JGit's type: peeled, and symbolic if this one is.
   *
   * @throws RepositoryException in a SHA-256 repository
   * @throws IllegalStateException if the {@link RefFilter} is closed, since peeling may read the
   *     repository
   * @since 0.2.0
   */
  public Ref toRef() {
    return JGitRefs.of(array.rows, index);
  }

  /** The array that this ref belongs to. */
  public RefArray array() {
    return array;
  }

  /** The ref's position in {@link #array}. */
  public int index() {
    return index;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RefItem item
        && rawName().equals(item.rawName())
        && id().equals(item.id());
  }

  @Override
  public int hashCode() {
    return rawName().hashCode();
  }

  @Override
  public String toString() {
    return name();
  }
}
