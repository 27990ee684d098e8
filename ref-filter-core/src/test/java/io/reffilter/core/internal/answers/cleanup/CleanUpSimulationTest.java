package io.reffilter.core.internal.answers.cleanup;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.values.CleanUpPolicy;
import io.reffilter.core.values.CleanUpVerdict;
import io.reffilter.core.values.CleanUpVerdict.Reason;
import io.reffilter.fixtures.GitRepo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the default clean-up policy against a {@link SimulatedTeam}, after each of its steps. */
class CleanUpSimulationTest {
  /** {@code -Dseeds} asks for more teams, each with a longer history. */
  private static final int STEPS = Integer.getInteger("seeds") == null ? 60 : 150;

  @TempDir Path directory;
  private final Set<String> stepsTaken = new HashSet<>();

  @Test
  void offersWhatIsFinishedAndNothingElse() throws Exception {
    Set<Reason> decisive = new HashSet<>();
    for (int seed = 0; seed < Integer.getInteger("seeds", 3); seed++) {
      Path root = Files.createDirectory(directory.resolve("team" + seed));
      follow(
          new SimulatedTeam(
              root, seed, GitRepo.objectFormats().get(seed % 2), /* isBare= */ seed % 3 == 2),
          decisive);
    }
    assertThat(stepsTaken).contains("fixLine", "pushRemote", "withdraw", "catchUp");
    // Otherwise the policy could lose a reason, and no team would notice.
    for (java.lang.reflect.Field reason : Reason.class.getFields()) {
      assertThat(decisive)
          .as("the reasons that alone kept a branch")
          .contains((Reason) reason.get(null));
    }
  }

  /** Adds to {@code decisive} each reason that is the only one to keep a branch that must stay. */
  private void follow(SimulatedTeam team, Set<Reason> decisive) throws IOException {
    Field<CleanUpVerdict> verdict = Fields.cleanUp(CleanUpPolicy.defaults());
    List<String> steps = new ArrayList<>();
    Set<String> everOffered = new HashSet<>();
    while (steps.size() < STEPS) {
      steps.add(team.step());
      try (RefFilter refs = RefFilter.builder().clock(team.clock()).open(team.clonePath())) {
        Map<String, CleanUpVerdict> verdicts = new TreeMap<>();
        refs.query()
            .branches()
            .list()
            .forEach(
                branch ->
                    verdicts.put(
                        branch.require(Fields.bareName()).toString(), branch.require(verdict)));
        Set<String> offered = Maps.filterValues(verdicts, CleanUpVerdict::isRemovable).keySet();
        assertThat(offered)
            .as("%s after %s", verdicts, steps)
            .doesNotContainAnyElementsOf(team.mustStay());
        assertThat(Sets.difference(team.plainlyFinished(), offered))
            .as("%s after %s", verdicts, steps)
            .isEmpty();
        everOffered.addAll(offered);
        Maps.filterKeys(verdicts, team.mustStay()::contains).values().stream()
            .filter(kept -> kept.reasons().size() == 1)
            .forEach(kept -> decisive.addAll(kept.reasons()));
        if (steps.size() % 15 == 0) {
          team.prune(offered);
        }
      }
    }
    stepsTaken.addAll(steps);
    assertThat(everOffered).isNotEmpty();
  }
}
