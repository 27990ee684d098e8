package io.reffilter.format.builtin;

import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.values.ContainingTag;
import io.reffilter.core.values.DescribeOptions;
import io.reffilter.core.values.ReleaseVersion;
import io.reffilter.format.atoms.AtomArguments;
import io.reffilter.format.atoms.AtomValue;
import java.util.ArrayList;
import java.util.List;

/** The atoms that versions and build numbers are made from. */
final class VersionAtoms {
  private VersionAtoms() {}

  static AtomValue describe(AtomArguments arguments) {
    DescribeOptions options = DescribeOptions.defaults();
    boolean contains = false;
    List<String> patterns = new ArrayList<>();
    List<String> excludes = new ArrayList<>();
    for (AtomArguments option : TrailersAtom.options(arguments)) {
      switch (option.key()) {
        case "tags" -> options = options.withLightweightTags(option.asBoolean());
        case "abbrev" -> options = options.withDigits(option.value().asInt(0, Integer.MAX_VALUE));
        case "match" -> patterns.add(option.value().require("a glob"));
        case "exclude" -> excludes.add(option.value().require("a glob"));
        case "first-parent" -> options = options.withFirstParent(option.asBoolean());
        case "long" -> options = options.withLong(option.asBoolean());
        case "always" -> options = options.withAlways(option.asBoolean());
        case "all" -> options = options.withAllRefs(option.asBoolean());
        case "contains" -> contains = option.asBoolean();
        default ->
            throw option.unknown(
                "tags",
                "abbrev",
                "match",
                "exclude",
                "first-parent",
                "long",
                "always",
                "all",
                "contains");
      }
    }
    if (options.isLong() && options.digits().orElse(-1) == 0) {
      throw arguments.error("'long' cannot be combined with abbrev=0");
    }
    options =
        options
            .matching(patterns.toArray(new String[0]))
            .excluding(excludes.toArray(new String[0]));
    if (!contains) {
      return AtomValue.of(Fields.describe(options));
    }
    try {
      return AtomValue.of(Fields.containingTag(options).map(ContainingTag::text));
    } catch (IllegalArgumentException conflict) {
      throw arguments.error("'contains' cannot be combined with first-parent, long or abbrev");
    }
  }

  static AtomValue commitCount(AtomArguments arguments) {
    return AtomValue.of(
        hasOption(arguments, "first-parent") ? Fields.firstParentCount() : Fields.commitCount());
  }

  static AtomValue release(AtomArguments arguments) {
    Field<ReleaseVersion> version =
        hasOption(arguments, "stable")
            ? Fields.releaseVersion().map(found -> found.isPreRelease() ? null : found)
            : Fields.releaseVersion();
    return AtomValue.of(version.map(ReleaseVersion::withoutPrefix)).sortedBy(version);
  }

  /** For an atom that has only this one option. */
  private static boolean hasOption(AtomArguments arguments, String option) {
    if (!arguments.isEmpty() && !arguments.text().equals(option)) {
      throw arguments.unknown(option);
    }
    return !arguments.isEmpty();
  }
}
