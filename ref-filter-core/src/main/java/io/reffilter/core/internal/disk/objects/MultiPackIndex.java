package io.reffilter.core.internal.disk.objects;

import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import io.reffilter.core.internal.base.files.FileData;
import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A multi-pack-index, or one layer of a chain of them. Immutable. It only says which pack to ask.
 * The offset comes from that pack's own index, so a stale or damaged layer gives no wrong object.
 */
final class MultiPackIndex {
  private static final int HEADER_BYTES = 12;
  private static final int PACK_COUNT_AT = 8;
  private static final int LOCATION_BYTES = 8;

  final FileData file;
  final IdTable ids;

  /** The names of the packs' index files. */
  final List<@Raw String> packNames;

  private final long locations;

  MultiPackIndex(FileData file, ObjectFormat format) {
    this.file = file;
    try {
      ChunkFile chunks = new ChunkFile(file, format, "MIDX", 2, HEADER_BYTES);
      ids = chunks.ids();
      locations = chunks.startOf("OOFF", (long) ids.size() * LOCATION_BYTES);
      ChunkFile.Chunk names = chunks.get("PNAM");
      packNames =
          Splitter.on('\0')
              .omitEmptyStrings()
              .splitToList(
                  RawText.of(file.bytes(names.start(), Ints.saturatedCast(names.length()))));
      if (packNames.size() != file.getInt(PACK_COUNT_AT)) {
        throw ReadFailure.damaged(file.path(), "it names too few or too many packs", null);
      }
    } catch (IndexOutOfBoundsException e) {
      throw ReadFailure.damaged(file.path(), "its tables do not fit the file", e);
    }
  }

  /** The files that git would read in this directory of packs, the base layer first. */
  static List<Path> locate(Path directory) {
    Path single = directory.resolve("multi-pack-index");
    if (FileReads.exists(single)) {
      return List.of(single);
    }
    Path layers = directory.resolve("multi-pack-index.d");
    List<Path> chain = new ArrayList<>();
    for (String hash : FileReads.lines(layers.resolve("multi-pack-index-chain"))) {
      chain.add(
          layers.resolve("multi-pack-index-" + (RawText.isHex(hash) ? hash : "invalid") + ".midx"));
    }
    return chain;
  }

  /** The place in {@link #packNames} of a pack that has the object, or -1. */
  int packOf(GitId id) {
    int position = ids.search(id);
    int pack = position < 0 ? -1 : file.getInt(locations + (long) position * LOCATION_BYTES);
    return pack >= 0 && pack < packNames.size() ? pack : -1;
  }
}
