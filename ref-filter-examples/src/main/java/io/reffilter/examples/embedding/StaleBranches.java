package io.reffilter.examples.embedding;

import io.reffilter.core.Conditions;
import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.values.AheadBehind;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;

/** Reports the branches that nobody has used for 90 days, and what deleting each would lose. */
public final class StaleBranches {
  private StaleBranches() {}

  public static void main(String[] args) {
    try (RefFilter refs = RefFilter.open(Path.of(args.length > 0 ? args[0] : "."))) {
      RefArray stale =
          refs.query()
              .branches()
              .where(Conditions.idleSince(Instant.now().minus(Duration.ofDays(90))))
              .where(Conditions.not(Conditions.checkedOut()))
              .sortBy(Fields.targetDate().ascending())
              .list();
      for (RefItem branch : stale) {
        int unmerged = branch.find(Fields.aheadBehind("HEAD")).map(AheadBehind::ahead).orElse(0);
        String author =
            branch
                .find(Fields.mailmapped(Fields.author()))
                .map(person -> person.name().toString())
                .orElse("nobody");
        System.out.println(
            branch.get(Fields.bareName())
                + " by "
                + author
                + ": "
                + (unmerged == 0 ? "merged" : unmerged + " unmerged"));
      }
    }
  }
}
