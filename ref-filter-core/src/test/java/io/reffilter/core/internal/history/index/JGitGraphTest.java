package io.reffilter.core.internal.history.index;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class JGitGraphTest {
  @Test
  void aGraphOfAnotherTypeCountsAsDamagedAndSoIsLeftOut() {
    assertThatThrownBy(() -> new JGitGraph("another type"))
        .isInstanceOf(DamagedGraphException.class)
        .hasMessageContaining("ClassCastException");
  }
}
