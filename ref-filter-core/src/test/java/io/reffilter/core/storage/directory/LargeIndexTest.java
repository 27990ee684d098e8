package io.reffilter.core.storage.directory;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.OpenFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.jgit.lib.EmptyProgressMonitor;
import org.eclipse.jgit.lib.ProgressMonitor;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A pack index so large that its first lookups read by position, and the rest its mapping. */
class LargeIndexTest {
  private static final int COMMITS = 2000;

  @TempDir Path directory;

  @ParameterizedTest
  @MethodSource(GitRepo.FORMATS)
  void findsEveryCommitAndKeepsNoDescriptor(String objectFormat) throws IOException {
    GitRepo repo = GitRepo.init(directory, objectFormat);
    repo.feed(
        "commit refs/heads/main\ncommitter C <c@example.org> 1 +0000\ndata 0\n".repeat(COMMITS),
        "fast-import",
        "--quiet");
    repo.git("tag", "root", "main~" + (COMMITS - 1));
    // Unused room before the two checksums is quicker to make than 150,000 objects.
    Path index = repo.files(".git/objects/pack", ".idx").get(0);
    byte[] small = Files.readAllBytes(index);
    int checksums = repo.git("rev-parse", "main").length();
    byte[] large = Arrays.copyOf(small, 20 << 20);
    System.arraycopy(small, small.length - checksums, large, large.length - checksums, checksums);
    Files.delete(index);
    Files.write(index, large);

    List<Long> descriptorsWhileReading = new ArrayList<>();
    ProgressMonitor counting =
        new EmptyProgressMonitor() {
          @Override
          public void update(int completed) {
            descriptorsWhileReading.add(descriptors(repo));
          }
        };
    try (RefFilter refs = RefFilter.open(directory)) {
      RefItem main = refs.query().branches().withProgress(counting).list().get(0);
      assertThat(main.get(Fields.aheadBehind("root"))).isEqualTo(new AheadBehind(COMMITS - 1, 0));
      assertThat(descriptors(repo)).isZero();
    }
    assertThat(descriptorsWhileReading).contains(1L);
  }

  private static long descriptors(GitRepo repo) {
    try {
      // A line about a mapping starts with its address.
      return OpenFiles.under(repo.path()).stream().filter(line -> line.startsWith("/")).count();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
