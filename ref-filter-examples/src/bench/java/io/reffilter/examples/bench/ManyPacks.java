package io.reffilter.examples.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.zip.DeflaterOutputStream;
import org.eclipse.jgit.internal.storage.file.BasePackIndexWriter;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.transport.PackedObjectInfo;

/** Writes packs directly, since git takes a process or a sync for each. */
final class ManyPacks {
  private ManyPacks() {}

  /**
   * A bare repository of root commits. Each pack holds one branch's tip. It is kept for later runs.
   */
  static Path generated(int packs, int commitsPerPack) throws IOException {
    Path repository = Repositories.HOME.resolve("packs-" + packs + "-" + commitsPerPack + ".git");
    if (Files.exists(repository.resolve("packed-refs"))) {
      return repository;
    }
    Repositories.git(Files.createDirectories(repository), "init", "-q", "--bare", "-b", "000000");
    Random random = new Random(1);
    StringBuilder refs = new StringBuilder("# pack-refs with: sorted \n");
    for (int pack = 0; pack < packs; pack++) {
      ObjectId first = writePack(repository.resolve("objects/pack"), commitsPerPack, random);
      refs.append("%s refs/heads/%06d\n".formatted(first.name(), pack));
    }
    Files.writeString(repository.resolve("packed-refs"), refs);
    return repository;
  }

  private static ObjectId writePack(Path directory, int count, Random random) throws IOException {
    ByteArrayOutputStream pack = new ByteArrayOutputStream();
    pack.write(ByteBuffer.allocate(12).put("PACK".getBytes(UTF_8)).putInt(2).putInt(count).array());
    List<PackedObjectInfo> entries = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      byte[] commit =
          """
          tree 4b825dc642cb6eb9a060e54bf8d69288fbee4904
          author A <a@example.org> 1500000000 +0000
          committer C <c@example.org> 1500000000 +0000

          Change %d
          """
              .formatted(random.nextLong())
              .getBytes(UTF_8);
      try (ObjectInserter.Formatter ids = new ObjectInserter.Formatter()) {
        entries.add(new PackedObjectInfo(ids.idFor(Constants.OBJ_COMMIT, commit)));
      }
      entries.get(i).setOffset(pack.size());
      pack.write(0x80 | Constants.OBJ_COMMIT << 4 | (commit.length & 15));
      pack.write(commit.length >> 4);
      try (OutputStream deflated = new DeflaterOutputStream(pack)) {
        deflated.write(commit);
      }
    }
    byte[] checksum = Constants.newMessageDigest().digest(pack.toByteArray());
    pack.write(checksum);
    String name = "pack-" + HexFormat.of().formatHex(checksum);
    Files.write(directory.resolve(name + ".pack"), pack.toByteArray());
    Collections.sort(entries);
    try (OutputStream index = Files.newOutputStream(directory.resolve(name + ".idx"))) {
      BasePackIndexWriter.createVersion(index, 1).write(entries, checksum);
    }
    return entries.get(0);
  }
}
