package io.reffilter.core.config;

import io.reffilter.core.files.FileReads;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Reads configuration files anew each time, but parses one again only if its bytes differ.
 * Thread-safe.
 */
public final class ConfigFiles {
  private static final class Parsed {
    final byte[] content;
    final List<Setting> settings;

    Parsed(byte[] content, Path file) {
      this.content = content;
      this.settings = Collections.unmodifiableList(ConfigParser.parse(content, file));
    }

    long heapBytes() {
      return 256 + 2L * content.length + 128L * settings.size();
    }
  }

  private final Map<Path, Parsed> byFile = new ConcurrentHashMap<>();
  private final AtomicLong heapBytes = new AtomicLong();

  /** A rough measure of the heap that the parsed files take. */
  public long heapBytes() {
    return heapBytes.get();
  }

  /** One file alone, without its includes; empty if it does not exist. */
  List<Setting> read(Path file) {
    byte[] content = FileReads.bytes(file);
    if (content == null) {
      return List.of();
    }
    Parsed parsed = byFile.get(file);
    if (parsed == null || !Arrays.equals(parsed.content, content)) {
      parsed = new Parsed(content, file);
      Parsed replaced = byFile.put(file, parsed);
      heapBytes.addAndGet(parsed.heapBytes() - (replaced == null ? 0 : replaced.heapBytes()));
    }
    return parsed.settings;
  }
}
