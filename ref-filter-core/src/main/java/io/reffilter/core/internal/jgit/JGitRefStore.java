package io.reffilter.core.internal.jgit;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.git.GitDirectories;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.git.refs.RefScan;
import io.reffilter.core.internal.git.refs.RefStore;
import io.reffilter.core.internal.git.refs.ReflogEntry;
import io.reffilter.core.internal.git.refs.SortedRefs;
import io.reffilter.core.values.GitId;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.RefComparator;
import org.eclipse.jgit.lib.RefDatabase;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;

/**
 * The refs of any JGit {@link RefDatabase}. The database may give another value the next time, so
 * all its answers are kept, and the first that covers a name decides.
 */
final class JGitRefStore implements RefStore {
  private static final String WHAT = "the ref database";

  private final Repository repository;
  private final RefDatabase database;
  private final Progress progress;

  /** The refs that were looked up by name, each before any listing covered it. */
  private final Map<String, Optional<Ref>> lookedUp = new HashMap<>();

  private final NavigableMap<String, List<RefListing>> listingsByPrefix = new TreeMap<>();
  private int listingCount;

  JGitRefStore(Repository repository, Progress progress) {
    this.repository = repository;
    this.database = JGitCalls.read(WHAT, repository::getRefDatabase);
    this.progress = progress;
  }

  @Override
  public SortedRefs scan(RefScan scan) {
    // A raw prefix may end inside a UTF-8 character, so JGit is asked for whole components.
    String prefix =
        RawText.isAscii(scan.prefix()) ? scan.prefix() : RawText.decode(directoryOf(scan.prefix()));
    NavigableSet<String> skipped = new TreeSet<>();
    for (String directory :
        scan.skipped().subSet(scan.prefix(), scan.prefix() + Character.MAX_VALUE)) {
      if (RawText.isUtf8(directory)) {
        skipped.add(RawText.decode(directory));
      }
    }
    Set<GitId> ids = scan.tips() == null ? null : scan.tips().ids();
    TipSearch tips = ids == null ? null : new TipSearch(database, ids);
    if (tips != null) {
      leaveReviewsTo(tips, prefix, skipped);
    }
    if (listingsAbove(prefix).stream().noneMatch(known -> known.coversAll(prefix, skipped))) {
      list(prefix, skipped);
    }

    List<RefListing> listings = listingsAbove(prefix);
    listingsByPrefix
        .subMap(prefix, false, prefix + Character.MAX_VALUE, false)
        .values()
        .forEach(listings::addAll);
    listings.sort(Comparator.comparingInt(listing -> listing.age));
    List<Ref> single =
        lookedUp.values().stream()
            .flatMap(Optional::stream)
            .filter(ref -> ref.getName().startsWith(prefix))
            .sorted(RefComparator.INSTANCE)
            .toList();
    SortedRefs all = new ConvertedRefs(single, scan, name -> true);
    for (int i = 0; i < listings.size(); i++) {
      all =
          SortedRefs.overlay(
              all, part(listings.get(i), listings.subList(0, i), prefix, scan, tips));
    }
    return all;
  }

  /** The refs of a listing that no earlier answer has decided. */
  private SortedRefs part(
      RefListing listing,
      List<RefListing> earlier,
      String prefix,
      RefScan scan,
      @Nullable TipSearch tips) {
    // The order of Java's strings is that of bytes only within ASCII.
    String from =
        scan.from()
            .substring(0, CharMatcher.ascii().negate().indexIn(scan.from() + Character.MAX_VALUE));
    List<Ref> refs =
        (tips == null ? listing : listing.where(tips::mayPointAtOne))
            .between(Collections.max(List.of(from, prefix)), prefix + Character.MAX_VALUE);
    if (earlier.isEmpty() && lookedUp.isEmpty() && listing.prefix.equals(prefix)) {
      return new ConvertedRefs(refs, scan, name -> true);
    }
    RefListing[] older = earlier.toArray(new RefListing[0]);
    return new ConvertedRefs(
        refs,
        scan,
        name -> {
          for (RefListing other : older) {
            if (other.covers(name)) {
              return false;
            }
          }
          return listing.covers(name) && !lookedUp.containsKey(name);
        });
  }

  private static String directoryOf(String prefix) {
    return prefix.substring(0, prefix.lastIndexOf('/') + 1);
  }

  /** Takes the review refs from the database's index, so that they need not be listed. */
  private void leaveReviewsTo(TipSearch tips, String prefix, NavigableSet<String> skipped) {
    List<String> reviews =
        TipSearch.REVIEWS.stream()
            .filter(name -> name.startsWith(prefix) && !skipped.contains(name))
            .toList();
    if (reviews.isEmpty() || !JGitCalls.read(WHAT, tips::isWorthAsking)) {
      return;
    }
    JGitCalls.read(WHAT, tips::ask)
        .forEach(
            (name, ref) -> {
              if (reviews.stream().anyMatch(name::startsWith) && isUndecided(name)) {
                lookedUp.put(name, Optional.of(ref));
              }
            });
    for (String directory : reviews) {
      skipped.subSet(directory, directory + Character.MAX_VALUE).clear();
      skipped.add(directory);
    }
  }

  private void list(String prefix, NavigableSet<String> skipped) {
    // JGit cuts the prefix off each name as it lists, which asking for all refs spares.
    String asked = prefix.equals(RefNames.REFS) ? RefDatabase.ALL : prefix;
    List<Ref> refs =
        JGitCalls.read(
            WHAT,
            () ->
                new ArrayList<>(
                    skipped.isEmpty()
                        ? database.getRefsByPrefix(asked)
                        : database.getRefsByPrefixWithExclusions(directoryOf(asked), skipped)));
    // Checking the order costs as much as listing. JGit's own databases keep it; a wrapper may not.
    boolean isInOrder = database.getClass().getName().startsWith("org.eclipse.jgit.internal.");
    listingsByPrefix
        .computeIfAbsent(prefix, key -> new ArrayList<>())
        .add(new RefListing(prefix, skipped, refs, isInOrder, listingCount++));
    progress.steps(refs.size());
  }

  /** The listings whose prefix the name starts with. */
  private List<RefListing> listingsAbove(String name) {
    List<RefListing> found = new ArrayList<>();
    for (String prefix = listingsByPrefix.floorKey(name); prefix != null; ) {
      if (name.startsWith(prefix)) {
        found.addAll(requireNonNull(listingsByPrefix.get(prefix)));
        prefix = listingsByPrefix.lowerKey(prefix);
      } else {
        prefix = listingsByPrefix.floorKey(Strings.commonPrefix(name, prefix));
      }
    }
    return found;
  }

  private @Nullable RefListing firstToCover(String name) {
    return listingsAbove(name).stream()
        .filter(listing -> listing.covers(name))
        .min(Comparator.comparingInt(listing -> listing.age))
        .orElse(null);
  }

  private boolean isUndecided(String name) {
    return !lookedUp.containsKey(name) && firstToCover(name) == null;
  }

  @Override
  public @Nullable RefRecord read(@Raw String raw) {
    String name = RawText.decode(raw);
    Optional<Ref> found = lookedUp.get(name);
    if (found == null) {
      RefListing listing = firstToCover(name);
      found =
          Optional.ofNullable(
              listing != null
                  ? listing.find(name)
                  : JGitCalls.<@Nullable Ref>read(WHAT, () -> database.exactRef(name)));
      if (listing == null) {
        lookedUp.put(name, found);
      }
    }
    return found.map(ConvertedRefs::toRecord).orElse(null);
  }

  @Override
  public boolean looksUpTogether() {
    return true;
  }

  @Override
  public void expect(List<@Raw String> names) {
    String[] open =
        names.stream().map(RawText::decode).filter(this::isUndecided).toArray(String[]::new);
    if (open.length > 1) {
      Map<String, Ref> found = JGitCalls.read(WHAT, () -> database.exactRef(open));
      for (String name : open) {
        lookedUp.put(name, Optional.ofNullable(found.get(name)));
      }
    }
  }

  @Override
  public boolean scansWholeDirectories() {
    return true;
  }

  @Override
  public List<Path> looseDirectories() {
    File directory = repository.getDirectory();
    if (directory == null) {
      return List.of();
    }
    return List.of(directory.toPath(), GitDirectories.mainOf(directory.toPath()));
  }

  @Override
  public boolean mayHaveRefsIn(@Raw String directory) {
    // JGit cannot tell without listing the whole directory.
    return true;
  }

  @Override
  public Collection<@Raw String> topLevelNames() {
    // JGit cannot list root refs, and knows only some, so git's own are tried by name.
    Set<String> names = new HashSet<>(RefNames.IRREGULAR_ROOT_REFS);
    names.addAll(
        List.of("ORIG_HEAD", "REBASE_HEAD", "BISECT_HEAD", "REVERT_HEAD", "CHERRY_PICK_HEAD"));
    JGitCalls.read(WHAT, database::getAdditionalRefs)
        .forEach(ref -> names.add(RawText.encode(ref.getName())));
    return names;
  }

  @Override
  public Iterator<ReflogEntry> reflog(@Raw String name) {
    return new JGitReflog(repository, RawText.decode(name), progress);
  }
}
