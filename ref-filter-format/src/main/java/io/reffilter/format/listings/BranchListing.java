package io.reffilter.format.listings;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import io.reffilter.core.FieldReader;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.RefQuery;
import io.reffilter.core.RepositoryView;
import io.reffilter.core.SortKey;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.values.GitText;
import io.reffilter.format.Atoms;
import io.reffilter.format.RefFormat;
import io.reffilter.format.atoms.AtomArguments;
import io.reffilter.format.atoms.Wording;
import io.reffilter.format.builtin.StandardAtoms;
import io.reffilter.format.errors.FormatException;
import io.reffilter.format.terminal.DisplayWidth;
import java.util.List;

/**
 * What {@code git branch} lists and prints. Immutable.
 *
 * <pre>{@code
 * BranchListing listing = BranchListing.local().withVerbosity(2);
 * RefArray branches = listing.query(refs).sortBy(listing.configuredOrder(refs.view())).list();
 * listing.format(branches).write(branches, System.out);
 * }</pre>
 */
public final class BranchListing {
  private static final int CONFIGURED_DIGITS = 0;
  private static final String REMOTE_PREFIX = "remotes/";

  private final boolean local;
  private final boolean remote;
  private final int verbosity;
  private final int digits;
  private final Atoms atoms;

  private BranchListing(boolean local, boolean remote, int verbosity, int digits, Atoms atoms) {
    this.local = local;
    this.remote = remote;
    this.verbosity = verbosity;
    this.digits = digits;
    this.atoms = atoms;
  }

  /** The local branches, and a detached HEAD. */
  public static BranchListing local() {
    return new BranchListing(true, false, 0, CONFIGURED_DIGITS, Atoms.standard());
  }

  /** The remote-tracking branches, as with {@code -r}. */
  public static BranchListing remote() {
    return new BranchListing(false, true, 0, CONFIGURED_DIGITS, Atoms.standard());
  }

  /** Both kinds, as with {@code -a}. */
  public static BranchListing all() {
    return new BranchListing(true, true, 0, CONFIGURED_DIGITS, Atoms.standard());
  }

  /**
   * Sets the number of {@code -v}: 1 adds id, tracking and subject, and 2 the upstream's name and
   * the worktree.
   */
  @CheckReturnValue
  public BranchListing withVerbosity(int level) {
    checkArgument(level >= 0, "the verbosity must not be negative: %s", level);
    return new BranchListing(local, remote, level, digits, atoms);
  }

  /** Sets the least number of digits in an id, in place of {@code core.abbrev}. */
  @CheckReturnValue
  public BranchListing withDigits(int count) {
    checkArgument(count > 0, "the number of digits must be positive: %s", count);
    return new BranchListing(local, remote, verbosity, count, atoms);
  }

  /** Sets the atoms, and with them the {@link Wording}. */
  @CheckReturnValue
  public BranchListing withAtoms(Atoms newAtoms) {
    return new BranchListing(local, remote, verbosity, digits, requireNonNull(newAtoms));
  }

  /** The query for these branches in name order, to which filters and sort keys can be added. */
  public RefQuery query(RefFilter refs) {
    RefQuery query = local ? refs.query().branches().includingDetachedHead() : refs.query();
    // Verbose lines are about commits, so git leaves out a branch that has none.
    query = verbosity > 0 ? query.skippingMissingObjects() : query;
    return remote ? query.remoteBranches() : query;
  }

  /**
   * The sort keys in {@code branch.sort}. Git lets them break the ties of any keys on its command
   * line.
   */
  public List<SortKey> configuredOrder(RepositoryView repository) {
    return atoms.sortKeys(repository.configValues("branch.sort"));
  }

  /**
   * The format for these branches: it depends on their longest name, and on {@code color.branch.*}.
   * Colours print after {@link RefFormat#withColor}.
   */
  public RefFormat format(RefArray branches) {
    Palette colors = new Palette(branches.repository());
    String marker =
        "%(if)%(HEAD)%(then)* "
            + colors.of("current", "green")
            + "%(else)%(if)%(worktreepath)%(then)+ "
            + colors.of("worktree", "cyan")
            + "%(else)  "
            + colors.of("local", "normal")
            + "%(end)%(end)";
    String localName = "%(refname:lstrip=2)";
    String remoteName = (local ? REMOTE_PREFIX : "") + localName;
    String link = "%(if)%(symref)%(then) -> %(symref:short)";
    String localRest = link + "%(end)";
    String remoteRest = localRest;
    if (verbosity > 0) {
      String align = "%(align:" + nameWidth(branches) + ")";
      String id = " %(objectname:short" + (digits == CONFIGURED_DIGITS ? "" : "=" + digits) + ") ";
      localName = align + localName + "%(end)";
      remoteName = align + remoteName + "%(end)";
      localRest = id + tracking(colors) + "%(subject)";
      remoteRest = link + "%(else)" + id + "%(subject)%(end)";
    }
    String reset = colors.of("reset", "reset");
    // The last colour is a plain reset in a branch that never prints, so that no line gets another.
    return RefFormat.parse(
        "%(if:equals=refs/remotes)%(refname:rstrip=-2)%(then)  "
            + colors.of("remote", "red")
            + remoteName
            + reset
            + remoteRest
            + "%(else)"
            + marker
            + localName
            + reset
            + localRest
            + "%(end)%(if)%(then)%(color:reset)%(end)",
        atoms);
  }

  private String tracking(Palette colors) {
    if (verbosity == 1) {
      return "%(if)%(upstream:track)%(then)%(upstream:track) %(end)";
    }
    String reset = colors.of("reset", "reset");
    return "%(if:notequals=*)%(HEAD)%(then)%(if)%(worktreepath)%(then)("
        + colors.of("worktree", "cyan")
        + "%(worktreepath)"
        + reset
        + ") %(end)%(end)"
        + "%(if)%(upstream)%(then)["
        + colors.of("upstream", "blue")
        + "%(upstream:short)"
        + reset
        + "%(if)%(upstream:track)%(then): %(upstream:track,nobracket)%(end)] %(end)";
  }

  private int nameWidth(RefArray branches) {
    FieldReader<GitText> names =
        branches.reader(RefFormat.parse("%(refname:lstrip=2)", atoms).asField());
    int width = 0;
    for (RefItem branch : branches) {
      int prefix = local && branch.name().startsWith("refs/remotes/") ? REMOTE_PREFIX.length() : 0;
      width = Math.max(width, prefix + DisplayWidth.of(requireNonNull(names.read(branch))));
    }
    return width;
  }

  private record Palette(RepositoryView repository) {
    /** The colour atom for a slot of {@code color.branch}. */
    String of(String slot, String standard) {
      String key = "color.branch." + slot;
      String color = repository.config(key).orElse(standard);
      try {
        // Checked alone, so that a setting can never be read as format.
        requireNonNull(StandardAtoms.find("color", Wording.git()))
            .parse(AtomArguments.of(color + " "));
      } catch (FormatException e) {
        throw new RepositoryException(
            "bad value '" + color + "' for " + key + ": " + e.reason(), e);
      }
      return "%(color:" + color + " )";
    }
  }
}
