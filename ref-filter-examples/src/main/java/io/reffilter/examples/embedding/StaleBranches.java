package io.reffilter.examples.embedding;

import io.reffilter.core.Conditions;
import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.values.CleanUpPolicy;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;

/** Reports the branches that nobody has used for 90 days, and whether each may be deleted. */
public final class StaleBranches {
  private StaleBranches() {}

  public static void main(String[] args) {
    try (RefFilter refs = RefFilter.open(Path.of(args.length > 0 ? args[0] : "."))) {
      RefArray stale =
          refs.query()
              .branches()
              .where(Conditions.idleSince(Instant.now().minus(Duration.ofDays(90))))
              .sortBy(Fields.targetDate().ascending())
              .list();
      for (RefItem branch : stale) {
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
                + branch.get(Fields.cleanUp(CleanUpPolicy.defaults())));
      }
    }
  }
}
