package io.reffilter.examples.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.eclipse.jgit.internal.storage.dfs.DfsObjDatabase;
import org.eclipse.jgit.internal.storage.dfs.DfsOutputStream;
import org.eclipse.jgit.internal.storage.dfs.DfsPackDescription;
import org.eclipse.jgit.internal.storage.dfs.DfsReaderOptions;
import org.eclipse.jgit.internal.storage.dfs.DfsRefDatabase;
import org.eclipse.jgit.internal.storage.dfs.DfsRepository;
import org.eclipse.jgit.internal.storage.dfs.DfsRepositoryDescription;
import org.eclipse.jgit.internal.storage.dfs.InMemoryRepository;
import org.eclipse.jgit.internal.storage.dfs.ReadableChannel;
import org.eclipse.jgit.internal.storage.pack.PackExt;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.RefDatabase;
import org.eclipse.jgit.lib.ReflogReader;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.util.RefList;

/** A read-only DFS repository on the packs, commit-graph and refs of one on disk. */
final class PacksAsDfs extends DfsRepository {
  private final Path objectDirectory;
  private final List<Ref> refs;
  private final DfsObjDatabase objectDatabase = new Packs();
  private final RefDatabase refDatabase = new Refs();

  PacksAsDfs(Repository files) throws IOException {
    super(
        new InMemoryRepository.Builder()
            .setRepositoryDescription(new DfsRepositoryDescription("bench")));
    objectDirectory = files.getDirectory().toPath().resolve("objects");
    refs = files.getRefDatabase().getRefs();
  }

  @Override
  public DfsObjDatabase getObjectDatabase() {
    return objectDatabase;
  }

  @Override
  public RefDatabase getRefDatabase() {
    return refDatabase;
  }

  private static UnsupportedOperationException readOnly() {
    return new UnsupportedOperationException("this repository is read-only");
  }

  private final class Packs extends DfsObjDatabase {
    Packs() {
      super(PacksAsDfs.this, new DfsReaderOptions());
    }

    @Override
    protected List<DfsPackDescription> listPacks() throws IOException {
      List<DfsPackDescription> packs = new ArrayList<>();
      try (DirectoryStream<Path> files =
          Files.newDirectoryStream(objectDirectory.resolve("pack"), "*.pack")) {
        for (Path file : files) {
          DfsPackDescription pack =
              new DfsPackDescription(
                  getDescription(), file.getFileName().toString(), PackSource.GC);
          for (PackExt kind : List.of(PackExt.PACK, PackExt.INDEX, PackExt.COMMIT_GRAPH)) {
            pack.addFileExt(kind);
            pack.setFileSize(kind, Files.size(fileOf(pack, kind)));
          }
          packs.add(pack);
        }
      }
      return packs;
    }

    private Path fileOf(DfsPackDescription pack, PackExt kind) {
      return objectDirectory.resolve(
          kind == PackExt.COMMIT_GRAPH ? "info/commit-graph" : "pack/" + pack.getFileName(kind));
    }

    @Override
    protected ReadableChannel openFile(DfsPackDescription pack, PackExt kind) throws IOException {
      return new Channel(FileChannel.open(fileOf(pack, kind)));
    }

    @Override
    public long getApproximateObjectCount() {
      return -1;
    }

    @Override
    protected DfsPackDescription newPack(PackSource source) {
      throw readOnly();
    }

    @Override
    protected DfsOutputStream writeFile(DfsPackDescription pack, PackExt kind) {
      throw readOnly();
    }

    @Override
    protected void commitPackImpl(
        Collection<DfsPackDescription> added, Collection<DfsPackDescription> replaced) {
      throw readOnly();
    }

    @Override
    protected void rollbackPack(Collection<DfsPackDescription> packs) {
      throw readOnly();
    }
  }

  private final class Refs extends DfsRefDatabase {
    Refs() {
      super(PacksAsDfs.this);
    }

    @Override
    protected RefCache scanAllRefs() {
      RefList.Builder<Ref> all = new RefList.Builder<>();
      RefList.Builder<Ref> symbolic = new RefList.Builder<>();
      refs.forEach(all::add);
      refs.stream().filter(Ref::isSymbolic).forEach(symbolic::add);
      all.sort();
      symbolic.sort();
      return new RefCache(all.toRefList(), symbolic.toRefList());
    }

    @Override
    public ReflogReader getReflogReader(Ref ref) {
      throw new UnsupportedOperationException("this repository has no reflogs");
    }

    @Override
    protected boolean compareAndPut(Ref old, Ref now) {
      throw readOnly();
    }

    @Override
    protected boolean compareAndRemove(Ref old) {
      throw readOnly();
    }
  }

  private record Channel(FileChannel file) implements ReadableChannel {
    @Override
    public int read(ByteBuffer target) throws IOException {
      return file.read(target);
    }

    @Override
    public long position() throws IOException {
      return file.position();
    }

    @Override
    public void position(long position) throws IOException {
      file.position(position);
    }

    @Override
    public long size() throws IOException {
      return file.size();
    }

    @Override
    public int blockSize() {
      return 0;
    }

    @Override
    public void setReadAheadBytes(int bytes) {}

    @Override
    public boolean isOpen() {
      return file.isOpen();
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
