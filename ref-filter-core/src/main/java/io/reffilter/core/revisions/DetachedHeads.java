package io.reffilter.core.revisions;

import com.google.common.collect.Iterators;
import io.reffilter.core.files.FileReads;
import io.reffilter.core.ids.Ids;
import io.reffilter.core.refs.RefNames;
import io.reffilter.core.refs.RefRecord;
import io.reffilter.core.repository.Contents;
import io.reffilter.core.text.RawText;
import io.reffilter.core.values.DetachedHead;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.GitText;
import java.nio.file.Path;

/** Works out why HEAD is detached, from the traces of a rebase, a bisection or a checkout. */
public final class DetachedHeads {
  private DetachedHeads() {}

  public static DetachedHead describe(Contents contents, GitId head) {
    DetachedHead checkout = lastCheckout(contents, head);
    Path gitDir = contents.gitDir();
    if (gitDir == null) {
      return checkout;
    }
    Path rebase =
        gitDir.resolve(
            FileReads.exists(gitDir.resolve("rebase-apply")) ? "rebase-apply" : "rebase-merge");
    if (namesHiddenBranch(contents, rebase.resolve("head-name"))
        || namesHiddenBranch(contents, gitDir.resolve("BISECT_START"))) {
      return checkout;
    }
    if (FileReads.exists(rebase) && !FileReads.exists(rebase.resolve("applying"))) {
      GitText branch = nameIn(contents, rebase.resolve("head-name"));
      return branch.isEmpty()
          ? new DetachedHead(DetachedHead.Reason.REBASING_DETACHED, checkout.name())
          : new DetachedHead(DetachedHead.Reason.REBASING, branch);
    }
    if (FileReads.exists(gitDir.resolve("BISECT_LOG"))) {
      return new DetachedHead(
          DetachedHead.Reason.BISECTING, nameIn(contents, gitDir.resolve("BISECT_START")));
    }
    return checkout;
  }

  private static boolean namesHiddenBranch(Contents contents, Path file) {
    String name = FileReads.value(file);
    return name != null
        && !name.equals("detached HEAD")
        && !contents.mayShow(RefNames.BRANCHES + RawText.withoutPrefix(name, RefNames.BRANCHES));
  }

  private static GitText nameIn(Contents contents, Path file) {
    String name = FileReads.value(file);
    if (name == null || name.equals("detached HEAD")) {
      return GitText.EMPTY;
    }
    GitId id = Ids.tryParse(contents.format(), name);

    return GitText.ofLatin1(
        id != null
            ? contents.abbreviations().abbreviate(id)
            : RawText.withoutPrefix(name, RefNames.BRANCHES));
  }

  private static DetachedHead lastCheckout(Contents contents, GitId head) {
    Checkout checkout = Iterators.getNext(Checkout.newestFirst(contents.refs()), null);
    if (checkout == null) {
      return new DetachedHead(DetachedHead.Reason.UNKNOWN, GitText.EMPTY);
    }
    String fullName =
        checkout.to().equals(RefNames.HEAD)
            ? null
            : contents.shortNames().expandUnique(checkout.to());
    RefRecord ref = fullName == null ? null : contents.refs().find(fullName);
    // The name is shown only while it still means the commit that was checked out.
    String name =
        ref != null && checkout.commit().equals(contents.history().commitOf(ref))
            ? RawText.withoutPrefix(
                ref.name(), ref.name().startsWith(RefNames.TAGS) ? RefNames.TAGS : RefNames.REMOTES)
            : contents.abbreviations().abbreviate(checkout.commit());
    return new DetachedHead(
        head.equals(checkout.commit()) ? DetachedHead.Reason.AT : DetachedHead.Reason.FROM,
        GitText.ofLatin1(name));
  }
}
