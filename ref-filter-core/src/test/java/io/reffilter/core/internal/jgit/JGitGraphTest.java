package io.reffilter.core.internal.jgit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.reffilter.core.internal.git.storage.DamagedGraphException;
import java.util.Set;
import org.junit.jupiter.api.Test;

class JGitGraphTest {
  @Test
  void aGraphOfAnotherTypeCountsAsDamagedAndSoIsLeftOut() {
    assertThatThrownBy(() -> new JGitGraph("another type", Set.of()))
        .isInstanceOf(DamagedGraphException.class)
        .hasMessageContaining("ClassCastException");
  }
}
