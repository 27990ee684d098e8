package io.reffilter.examples.embedding;

import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import java.nio.file.Path;

/** What a release plugin asks: the newest release that HEAD has reached. */
public final class NewestVersion {
  private NewestVersion() {}

  public static void main(String[] args) {
    try (RefFilter refs = RefFilter.open(Path.of(args.length > 0 ? args[0] : "."))) {
      RefArray newest =
          refs.query()
              .tags()
              .matchingShortName("v[0-9]*")
              .mergedInto("HEAD")
              .where(Fields.releaseVersion().map(version -> !version.isPreRelease()))
              .sortBy(Fields.name().descending().inReleaseOrder())
              .limit(1)
              .list();
      System.out.println(
          newest.isEmpty() ? "no version yet" : newest.get(0).text(Fields.bareName()));
    }
  }
}
