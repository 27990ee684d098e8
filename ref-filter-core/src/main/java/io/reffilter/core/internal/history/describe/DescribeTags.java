package io.reffilter.core.internal.history.describe;

import static java.util.Objects.requireNonNull;

import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.git.objects.Abbreviations;
import io.reffilter.core.internal.git.objects.GitObject;
import io.reffilter.core.internal.git.objects.ObjectAccess;
import io.reffilter.core.internal.git.objects.ReadAhead;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.history.index.HistoryContext;
import io.reffilter.core.values.DescribeOptions;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.NearestTag;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Maps each tagged object to the admitted tag that git prefers among those that lead to it. */
public final class DescribeTags {
  /** A ref that may name a commit, and whether it points to a tag object. */
  record Tag(RefRecord ref, boolean annotated) {}

  private final Map<GitId, Tag> byTarget = new LinkedHashMap<>();
  private final Map<GitId, List<GitText>> usableNamesByTarget = new HashMap<>();
  private final DescribeOptions options;
  private final ObjectAccess objects;

  public DescribeTags(List<RefRecord> tags, DescribeOptions options, HistoryContext context) {
    this.options = options;
    objects = context.objects();
    RefList.Builder unpeeled = new RefList.Builder(objects.format());
    for (RefRecord ref : tags) {
      if (objects.knownPeeled(ref) == null) {
        unpeeled.add(ref);
      }
    }
    ReadAhead<GitId> peeled =
        new ReadAhead<>(unpeeled.build(), context.helpers(), ObjectAccess::peel);
    int nextUnpeeled = 0;
    for (RefRecord ref : tags) {
      context.progress().step();
      try {
        GitId known = objects.knownPeeled(ref);
        GitId target = known != null ? known : peeled.get(nextUnpeeled++, objects);
        Tag tag = new Tag(ref, !target.equals(ref.id()));
        Tag rival = byTarget.get(target);
        byTarget.put(target, rival == null ? tag : preferred(rival, tag));
        if (isUsable(tag)) {
          usableNamesByTarget.putIfAbsent(target, new ArrayList<>(1));
          requireNonNull(usableNamesByTarget.get(target)).add(GitText.ofLatin1(nameOf(tag)));
        }
      } catch (RefFilterException e) {
        if (!ReadFailure.isDeadEnd(e)) {
          throw e;
        }
        context.warnings().skipped(ref.displayName(), String.valueOf(e.getMessage()));
      }
    }
  }

  private Tag preferred(Tag first, Tag second) {
    boolean secondWins =
        second.annotated()
            ? !first.annotated() || time(first) < time(second)
            : !first.annotated() && isUnderTags(second) && !isUnderTags(first);
    return secondWins ? second : first;
  }

  private static boolean isUnderTags(Tag tag) {
    return tag.ref().name().startsWith(RefNames.TAGS);
  }

  private @Raw String nameOf(Tag tag) {
    return tag.ref().name().substring((options.allRefs() ? RefNames.REFS : RefNames.TAGS).length());
  }

  private long time(Tag tag) {
    return objects.readHeaders(tag.ref().id()).creationTime();
  }

  Map<GitId, Tag> byTarget() {
    return byTarget;
  }

  boolean hasUsable() {
    return !usableNamesByTarget.isEmpty();
  }

  boolean isUsable(Tag tag) {
    return tag.annotated() || options.lightweightTags() || options.allRefs();
  }

  boolean followsFirstParents() {
    return options.firstParent();
  }

  /** Describes {@code commit}, which lies {@code depth} commits beyond {@code tagged}. */
  NearestTag describe(GitId commit, GitId tagged, int depth, Abbreviations abbreviations) {
    Tag tag = requireNonNull(byTarget.get(tagged));
    @Raw String refName = nameOf(tag);
    GitObject object = tag.annotated() ? objects.readHeaders(tag.ref().id()) : null;
    GitText ownName = object == null ? null : object.header("tag");
    @Raw
    String text =
        ownName == null ? refName : (options.allRefs() ? "tags/" : "") + ownName.toLatin1();
    boolean plain =
        (commit.equals(tagged) && !options.isLong()) || options.digits().orElse(-1) == 0;
    // A tag whose own name differs from its ref's always gets the suffix, so the result resolves.
    if (!plain || !text.equals(refName)) {
      GitId shown = object != null && commit.equals(tagged) ? object.taggedObject() : commit;
      text += "-" + depth + "-g" + shorten(shown, abbreviations);
    }
    return NearestTag.of(GitText.ofLatin1(refName), depth, commit, GitText.ofLatin1(text))
        .withTagged(tagged, usableNamesByTarget.getOrDefault(tagged, List.of()));
  }

  /** Describes a commit that reaches no tag: by its id with {@code always}, else as null. */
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
