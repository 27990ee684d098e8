package io.reffilter.core.internal.disk.refs;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.internal.base.files.Budget;
import io.reffilter.core.internal.base.files.FileCache;
import io.reffilter.core.internal.base.files.FileData;
import io.reffilter.core.internal.base.files.FileStamp;
import io.reffilter.core.internal.base.files.Mappings;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.values.ObjectFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParsedRefsTest {
  @Test
  void aSlowQueryDoesNotPassOffAnOldFileAsTheNewOne(@TempDir Path root) throws IOException {
    Path file = Files.writeString(root.resolve("packed-refs"), "");
    FileCache cache = new FileCache(new Mappings(new Budget(0, 0).open(() -> {})), 0);
    FileData old = cache.open(file, FileStamp.of(file), FileData.Retention.PINNED);
    FileData current = old.withContent(new byte[1]);
    RefList refs = new RefList.Builder(ObjectFormat.SHA1).build();
    ParsedRefs parsed = new ParsedRefs(100);
    assertThat((Object) parsed.of(old)).isNull();
    assertThat((Object) parsed.of(current)).isNull();
    parsed.keep(old, refs);
    assertThat((Object) parsed.of(current)).isNull();
    parsed.keep(current, refs);
    assertThat((Object) parsed.of(current)).isSameAs(refs);
  }
}
