package io.reffilter.core.internal.base.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.errors.RepositoryException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import org.junit.jupiter.api.Test;

class ReadFailureTest {
  @Test
  void aLogNamesThePublicType() {
    assertThat(ReadFailure.damaged("a pack", "it is cut", null))
        .hasToString(RepositoryException.class.getName() + ": a pack is damaged: it is cut");
  }

  @Test
  void theKindDoesNotDependOnTheMessage() {
    IOException denied = new AccessDeniedException("x");
    IOException other = new IOException("permission denied");

    assertThat(ReadFailure.unreadable("x", denied)).matches(ReadFailure.Kind.DENIAL::matches);
    assertThat(ReadFailure.Kind.DENIAL.matches(ReadFailure.unreadable("x", other))).isFalse();
  }
}
