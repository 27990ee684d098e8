package io.reffilter.core.internal.git.config;

import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.files.FileStamp;
import io.reffilter.core.internal.base.files.Stamps;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Caches parsed configuration files. A file is read again only if its stamp shows that it may have
 * changed, and parsed again only if its bytes differ. Thread-safe.
 */
public final class ConfigFiles {
  private static final int INDEX_BYTES_PER_SETTING = 96;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Parsed(FileStamp stamp, byte[] content, List<Setting> settings) {

    long heapBytes() {
      return 256 + 2L * content.length + 128L * settings.size();
    }
  }

  private final Map<Path, Parsed> byFile = new ConcurrentHashMap<>();
  private final AtomicLong heapBytes = new AtomicLong();
  private volatile @Nullable GitConfig latest;

  /** A rough measure of the heap that the parsed files take. */
  public long heapBytes() {
    GitConfig config = latest;
    return heapBytes.get()
        + (config == null ? 0 : (long) INDEX_BYTES_PER_SETTING * config.settings().size());
  }

  /** One file alone, without its includes; empty if it does not exist. */
  List<Setting> read(Path file, Stamps stamps) {
    Parsed known = byFile.get(file);
    if (known != null && stamps.confirm(file, known.stamp)) {
      return known.settings;
    }
    FileStamp stamp = FileStamp.continued(known == null ? null : known.stamp, stamps.of(file));
    byte[] content = stamp == null ? null : FileReads.bytes(file);
    if (stamp == null || content == null) {
      return List.of();
    }
    Parsed parsed =
        new Parsed(
            stamp,
            content,
            known != null && Arrays.equals(known.content, content)
                ? known.settings
                : Collections.unmodifiableList(ConfigParser.parse(content, file)));
    Parsed replaced = byFile.put(file, parsed);
    heapBytes.addAndGet(parsed.heapBytes() - (replaced == null ? 0 : replaced.heapBytes()));
    return parsed.settings;
  }

  /** What {@link #indexed} gave last. */
  public @Nullable GitConfig latest() {
    return latest;
  }

  /** The configuration of all these settings; the same one as last time if none has changed. */
  public GitConfig indexed(List<Setting> settings) {
    GitConfig config = latest;
    if (config == null || !config.settings().equals(settings)) {
      config = new GitConfig(settings);
      latest = config;
    }
    return config;
  }
}
