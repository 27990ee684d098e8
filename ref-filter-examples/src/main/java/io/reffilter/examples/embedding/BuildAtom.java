package io.reffilter.examples.embedding;

import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.values.GitId;
import io.reffilter.format.Atoms;
import io.reffilter.format.RefFormat;
import io.reffilter.format.atoms.Atom;
import io.reffilter.format.atoms.AtomArguments;
import io.reffilter.format.atoms.AtomSummary;
import io.reffilter.format.atoms.AtomValue;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * An atom that shows each ref's latest build, from a service. {@code %(build)} prints its state,
 * {@code %(build:url)} its address, and {@code %(build:finished=<style>)} its end in any of git's
 * date styles.
 */
public final class BuildAtom implements Atom {
  /** The latest build of one commit. */
  public record Build(String state, String url, Instant finished) {}

  /** A build server. It leaves out the commits that it has never built. */
  public interface BuildService {
    Map<GitId, Build> latestBuilds(Set<GitId> commits);
  }

  private final Field<Build> build;

  private BuildAtom(BuildService service) {
    build = Field.loading("build", Fields.id().ofTarget(), service::latestBuilds, 100);
  }

  @Override
  public AtomValue parse(AtomArguments arguments) {
    if (arguments.key().equals("finished")) {
      AtomArguments style = arguments.hasValue() ? arguments.value() : AtomArguments.of("");
      return AtomValue.ofInstant(build.map(Build::finished), style);
    }
    return switch (arguments.text()) {
      case "" -> AtomValue.of(build.map(Build::state));
      case "url" -> AtomValue.of(build.map(Build::url));
      default -> throw arguments.unknown("url", "finished");
    };
  }

  /** The standard atoms and this one. */
  public static Atoms atomsWith(BuildService service) {
    return Atoms.standard()
        .withAtom("build", new BuildAtom(service))
        .withSummary(
            AtomSummary.of("build", "The latest build", List.of("url", "finished=<style>")));
  }

  /** A line for each of the branches whose builds failed last. */
  public static List<String> failures(RefFilter refs, Atoms atoms, int count) {
    Field<Boolean> failed = atoms.condition("%(build) = failed");
    RefArray latest =
        refs.query()
            .branches()
            .where(failed)
            .sortBy(atoms.sortKey("-build:finished"))
            .limit(count)
            .list();
    return RefFormat.parse("%(refname:short) %(build:finished=iso) %(build:url)", atoms)
        .lines(latest);
  }
}
