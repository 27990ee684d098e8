package io.reffilter.core.internal.jgit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.reffilter.core.internal.git.storage.DamagedGraphException;
import org.junit.jupiter.api.Test;

class JGitGraphTest {
  @Test
  void aGraphOfAnotherTypeCountsAsDamagedAndSoIsLeftOut() {
    assertThatThrownBy(() -> new JGitGraph("another type"))
        .isInstanceOf(DamagedGraphException.class)
        .hasMessageContaining("ClassCastException");
  }
}
