package io.reffilter.core.graph.describe;

import static java.util.Objects.requireNonNull;

import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.files.Failures;
import io.reffilter.core.objects.Abbreviations;
import io.reffilter.core.objects.GitObject;
import io.reffilter.core.objects.ObjectAccess;
import io.reffilter.core.objects.ReadAhead;
import io.reffilter.core.refs.RefList;
import io.reffilter.core.refs.RefNames;
import io.reffilter.core.refs.RefPatterns;
import io.reffilter.core.refs.RefRecord;
import io.reffilter.core.refs.Refs;
import io.reffilter.core.text.RawText;
import io.reffilter.core.values.DescribeOptions;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.NearestTag;
import io.reffilter.core.work.Helpers;
import io.reffilter.core.work.Progress;
import io.reffilter.core.work.Warnings;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The tags that one set of describe options admits, at most one for each tagged object. */
public final class DescribeTags {
  /** A ref under {@code refs/tags/}, and whether it points to a tag object. */
  record Tag(RefRecord ref, boolean annotated) {}

  private final Map<GitId, Tag> byTarget = new LinkedHashMap<>();
  private final DescribeOptions options;
  private final ObjectAccess objects;

  public DescribeTags(
      Refs refs,
      DescribeOptions options,
      ObjectAccess objects,
      Helpers helpers,
      Warnings warnings,
      Progress progress) {
    this.options = options;
    this.objects = objects;
    RefPatterns patterns =
        RefPatterns.ofShortNames(
            options.patterns().stream().map(RawText::encode).toList(), false, progress);
    RefPatterns excludes =
        RefPatterns.ofShortNames(
            options.excludes().stream().map(RawText::encode).toList(), false, progress);
    Iterator<RefRecord> admitted =
        refs.scan(
            RefNames.TAGS,
            "",
            name -> (patterns.isEmpty() || patterns.matches(name)) && !excludes.matches(name));
    List<RefRecord> tags = new ArrayList<>();
    RefList.Builder unpeeled = new RefList.Builder(objects.format());
    admitted.forEachRemaining(
        ref -> {
          progress.step();
          tags.add(ref);
          if (objects.knownPeeled(ref) == null) {
            unpeeled.add(ref);
          }
        });
    ReadAhead<GitId> peeled = new ReadAhead<>(unpeeled.build(), helpers, ObjectAccess::peel);
    int nextUnpeeled = 0;
    for (RefRecord ref : tags) {
      progress.step();
      try {
        GitId known = objects.knownPeeled(ref);
        GitId target = known != null ? known : peeled.get(nextUnpeeled++, objects);
        byTarget.merge(target, new Tag(ref, !target.equals(ref.id())), this::preferred);
      } catch (RefFilterException e) {
        if (!Failures.isDeadEnd(e)) {
          throw e;
        }
        warnings.skipped(ref.displayName(), String.valueOf(e.getMessage()));
      }
    }
  }

  private Tag preferred(Tag first, Tag second) {
    boolean secondWins = second.annotated() && (!first.annotated() || time(first) < time(second));
    return secondWins ? second : first;
  }

  private long time(Tag tag) {
    return objects.readHeaders(tag.ref().id()).creationTime();
  }

  Map<GitId, Tag> byTarget() {
    return byTarget;
  }

  boolean isUsable(Tag tag) {
    return tag.annotated() || options.lightweightTags();
  }

  boolean followsFirstParents() {
    return options.firstParent();
  }

  /** Describes {@code commit}, which lies {@code depth} commits beyond {@code tagged}. */
  NearestTag describe(GitId commit, GitId tagged, int depth, Abbreviations abbreviations) {
    Tag tag = requireNonNull(byTarget.get(tagged));
    String refName = tag.ref().name().substring(RefNames.TAGS.length());
    GitObject object = tag.annotated() ? objects.readHeaders(tag.ref().id()) : null;
    GitText ownName = object == null ? null : object.header("tag");
    String text = ownName == null ? refName : ownName.toLatin1();
    boolean plain =
        (commit.equals(tagged) && !options.isLong()) || options.digits().orElse(-1) == 0;
    // A tag stored under another name gets the suffix in any case, so that the result resolves.
    if (!plain || !text.equals(refName)) {
      GitId shown = object != null && commit.equals(tagged) ? object.taggedObject() : commit;
      text += "-" + depth + "-g" + shorten(shown, abbreviations);
    }
    return NearestTag.of(GitText.ofLatin1(refName), depth, commit, GitText.ofLatin1(text));
  }

  /** For a commit that reaches no tag; null unless the options ask for something. */
  @Nullable NearestTag describeUntagged(GitId commit, Abbreviations abbreviations) {
    return options.always()
        ? NearestTag.of(null, 0, commit, GitText.of(shorten(commit, abbreviations)))
        : null;
  }

  private String shorten(GitId id, Abbreviations abbreviations) {
    int digits = options.digits().orElse(-1);
    return digits < 0
        ? abbreviations.abbreviate(id)
        : digits == 0 ? id.name() : abbreviations.abbreviate(id, digits);
  }
}
