package io.reffilter.core;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import io.reffilter.core.values.CleanUpPolicy;
import io.reffilter.core.values.CleanUpVerdict;
import io.reffilter.fixtures.GitRepo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the default clean-up policy against a {@link SimulatedTeam}, after each of its steps. */
class CleanUpSimulationTest {
  /** {@code -Dseeds} asks for more teams, each with a longer history. */
  private static final int STEPS = Integer.getInteger("seeds") == null ? 50 : 150;

  @TempDir Path directory;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 2));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void offersWhatIsFinishedAndNothingElse(int seed) throws IOException {
    SimulatedTeam team = new SimulatedTeam(directory, seed, GitRepo.objectFormats().get(seed % 2));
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
        if (steps.size() % 15 == 0) {
          team.prune(offered);
        }
      }
    }
    assertThat(everOffered).isNotEmpty();
  }
}
