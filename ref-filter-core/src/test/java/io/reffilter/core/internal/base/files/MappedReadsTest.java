package io.reffilter.core.internal.base.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.reffilter.core.errors.RepositoryException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class MappedReadsTest {
  @Test
  @EnabledOnOs(OS.LINUX)
  void theFaultOfAShrunkenFileNeverOutlastsTheGuard(@TempDir Path directory) throws IOException {
    Path file = Files.write(directory.resolve("file"), new byte[1 << 16]);
    ByteBuffer mapped;
    try (FileChannel channel = FileChannel.open(file)) {
      mapped = channel.map(FileChannel.MapMode.READ_ONLY, 0, 1 << 16);
    }
    Supplier<Integer> read = () -> mapped.getInt(1 << 15);
    // Compiled code carries on after a fault, where the interpreter would not.
    assertThat(IntStream.range(0, 200_000).map(i -> MappedReads.guard(read)).sum()).isZero();
    Files.write(file, new byte[0]);
    for (int i = 0; i < 20; i++) {
      assertThatThrownBy(() -> MappedReads.guard(read))
          .isInstanceOfSatisfying(
              RepositoryException.class,
              e -> assertThat(ReadFailure.Kind.MAPPING_FAULT.matches(e)).isTrue());
    }
  }
}
