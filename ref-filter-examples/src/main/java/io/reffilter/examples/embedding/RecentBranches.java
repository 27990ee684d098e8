package io.reffilter.examples.embedding;

import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.format.RefFormat;
import java.nio.file.Path;

/** Prints the five branches that were last committed to, and how each stands against HEAD. */
public final class RecentBranches {
  private RecentBranches() {}

  public static void main(String[] args) {
    try (RefFilter refs = RefFilter.open(Path.of(args.length > 0 ? args[0] : "."))) {
      RefArray recent =
          refs.query().branches().sortBy(Fields.committerDate().descending()).limit(5).list();
      RefFormat.parse("%(refname:short) +%(ahead:HEAD) -%(behind:HEAD) %(subject)")
          .lines(recent)
          .forEach(System.out::println);
    }
  }
}
