package io.reffilter.format.listings;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefQuery;
import io.reffilter.core.RepositoryView;
import io.reffilter.core.SortKey;
import io.reffilter.format.Atoms;
import io.reffilter.format.RefFormat;
import java.util.List;

/** What {@code git tag --list} lists and prints. Immutable. */
public final class TagListing {
  private final int lines;
  private final Atoms atoms;

  private TagListing(int lines, Atoms atoms) {
    this.lines = lines;
    this.atoms = atoms;
  }

  /** The names of all tags. */
  public static TagListing all() {
    return new TagListing(0, Atoms.standard());
  }

  /** Sets how many lines of each message follow the name, as {@code -n} does. */
  @CheckReturnValue
  public TagListing withMessageLines(int count) {
    checkArgument(count >= 0, "the number of lines must not be negative: %s", count);
    return new TagListing(count, atoms);
  }

  /** Sets the atoms. */
  @CheckReturnValue
  public TagListing withAtoms(Atoms newAtoms) {
    return new TagListing(lines, requireNonNull(newAtoms));
  }

  /** The query for the tags in name order, to which filters and sort keys can be added. */
  public RefQuery query(RefFilter refs) {
    return refs.query().tags();
  }

  /**
   * The sort keys in {@code tag.sort}. Git lets them break the ties of any keys on its command
   * line.
   */
  public List<SortKey> configuredOrder(RepositoryView repository) {
    return atoms.sortKeys(repository.configValues("tag.sort"));
  }

  /** The format of the listing. */
  public RefFormat format() {
    return RefFormat.parse(
        lines == 0
            ? "%(refname:lstrip=2)"
            : "%(align:15)%(refname:lstrip=2)%(end) %(contents:lines=" + lines + ")",
        atoms);
  }
}
