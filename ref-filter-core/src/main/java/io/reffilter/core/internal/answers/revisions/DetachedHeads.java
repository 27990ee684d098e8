package io.reffilter.core.internal.answers.revisions;

import com.google.common.collect.Iterators;
import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.ids.Ids;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.values.DetachedHead;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.GitText;
import java.nio.file.Path;

/** Works out why HEAD is detached, from the traces of a rebase, a bisection or a checkout. */
public final class DetachedHeads {
  private DetachedHeads() {}

  public static DetachedHead describe(LockedRepository repo, GitId head) {
    DetachedHead checkout = lastCheckout(repo, head);
    Path gitDir = repo.places().gitDir();
    if (gitDir == null) {
      return checkout;
    }
    Path rebase =
        gitDir.resolve(
            FileReads.exists(gitDir.resolve("rebase-apply")) ? "rebase-apply" : "rebase-merge");
    if (namesHiddenBranch(repo, rebase.resolve("head-name"))
        || namesHiddenBranch(repo, gitDir.resolve("BISECT_START"))) {
      return checkout;
    }
    if (FileReads.exists(rebase) && !FileReads.exists(rebase.resolve("applying"))) {
      GitText branch = nameIn(repo, rebase.resolve("head-name"));
      return branch.isEmpty()
          ? new DetachedHead(DetachedHead.Reason.REBASING_DETACHED, checkout.name())
          : new DetachedHead(DetachedHead.Reason.REBASING, branch);
    }
    if (FileReads.exists(gitDir.resolve("BISECT_LOG"))) {
      return new DetachedHead(
          DetachedHead.Reason.BISECTING, nameIn(repo, gitDir.resolve("BISECT_START")));
    }
    return checkout;
  }

  private static boolean namesHiddenBranch(LockedRepository repo, Path file) {
    String name = FileReads.value(file);
    return name != null
        && !name.equals("detached HEAD")
        && !repo.mayShow(RefNames.BRANCHES + RawText.withoutPrefix(name, RefNames.BRANCHES));
  }

  private static GitText nameIn(LockedRepository repo, Path file) {
    String name = FileReads.value(file);
    if (name == null || name.equals("detached HEAD")) {
      return GitText.EMPTY;
    }
    GitId id = Ids.tryParse(repo.format(), name);

    return GitText.ofLatin1(
        id != null
            ? repo.abbreviations().abbreviate(id)
            : RawText.withoutPrefix(name, RefNames.BRANCHES));
  }

  private static DetachedHead lastCheckout(LockedRepository repo, GitId head) {
    Checkout checkout = Iterators.getNext(Checkout.newestFirst(repo.refs()), null);
    if (checkout == null) {
      return new DetachedHead(DetachedHead.Reason.UNKNOWN, GitText.EMPTY);
    }
    String fullName =
        checkout.to().equals(RefNames.HEAD) ? null : repo.shortNames().expandUnique(checkout.to());
    RefRecord ref = fullName == null ? null : repo.refs().find(fullName);
    // The name is shown only while it still means the commit that was checked out.
    String name =
        ref != null && checkout.commit().equals(repo.history().commitOf(ref))
            ? RawText.withoutPrefix(
                ref.name(), ref.name().startsWith(RefNames.TAGS) ? RefNames.TAGS : RefNames.REMOTES)
            : repo.abbreviations().abbreviate(checkout.commit());
    return new DetachedHead(
        head.equals(checkout.commit()) ? DetachedHead.Reason.AT : DetachedHead.Reason.FROM,
        GitText.ofLatin1(name));
  }
}
