package io.reffilter.core.internal.query.columns;

import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefPatterns;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.git.refs.RefScan;
import io.reffilter.core.internal.git.refs.Refs;
import io.reffilter.core.internal.git.refs.SortedRefs;
import io.reffilter.core.values.DescribeOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/** Selects the refs that may name a commit. */
final class AdmittedRefs {
  private AdmittedRefs() {}

  /** The tags, or all refs if the options say so, that pass the options' globs; in name order. */
  static List<RefRecord> forNearest(Refs refs, DescribeOptions options) {
    return passing(refs, options, AdmittedRefs::passingGlobs);
  }

  /** Like {@link #forNearest}, but reads the globs as {@code git describe --contains} does. */
  static List<RefRecord> forContaining(Refs refs, DescribeOptions options) {
    return passing(
        refs,
        options,
        options.allRefs() ? AdmittedRefs::passingGlobsAnywhere : AdmittedRefs::passingGlobs);
  }

  private static List<RefRecord> passing(
      Refs refs,
      DescribeOptions options,
      BiFunction<DescribeOptions, Progress, Predicate<@Raw String>> globTest) {
    Progress progress = refs.progress();
    boolean hasGlobs = !options.patterns().isEmpty() || !options.excludes().isEmpty();
    List<RefRecord> found = new ArrayList<>();
    for (SortedRefs scan =
            refs.scan(
                RefScan.of(
                    options.allRefs() ? RefNames.REFS : RefNames.TAGS,
                    "",
                    hasGlobs ? globTest.apply(options, progress) : null));
        scan.hasNext(); ) {
      progress.step();
      found.add(scan.next());
    }
    return found;
  }

  private static Predicate<@Raw String> passingGlobs(DescribeOptions options, Progress progress) {
    RefPatterns patterns = globs(options.patterns(), progress);
    RefPatterns excludes = globs(options.excludes(), progress);
    return name ->
        isBranchOrTag(name)
            && (patterns.isEmpty() || patterns.matches(name))
            && !excludes.matches(name);
  }

  /**
   * Unlike in {@link #passingGlobs}, exclusions alone do not rule out refs that are neither
   * branches nor tags. A glob also matches a branch's or a tag's name inside a longer name, such as
   * {@code refs/original/refs/heads/main}.
   */
  private static Predicate<@Raw String> passingGlobsAnywhere(
      DescribeOptions options, Progress progress) {
    RefPatterns patterns = globs(options.patterns(), progress);
    RefPatterns excludes = globs(options.excludes(), progress);
    return name ->
        (patterns.isEmpty() || matchesAnywhere(patterns, name)) && !matchesAnywhere(excludes, name);
  }

  private static boolean matchesAnywhere(RefPatterns globs, @Raw String name) {
    int inner = name.indexOf("/" + RefNames.REFS);
    return (isBranchOrTag(name) && globs.matches(name))
        || (inner >= 0 && matchesAnywhere(globs, name.substring(inner + 1)));
  }

  private static RefPatterns globs(List<String> globs, Progress progress) {
    return RefPatterns.ofShortNames(
        globs.stream().map(RawText::encode).toList(), /* ignoreCase= */ false, progress);
  }

  /** If any glob is given, {@code git describe} considers only branches, remotes and tags. */
  private static boolean isBranchOrTag(@Raw String name) {
    return name.startsWith(RefNames.TAGS)
        || name.startsWith(RefNames.BRANCHES)
        || name.startsWith(RefNames.REMOTES);
  }
}
