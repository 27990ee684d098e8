package io.reffilter.core;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.internal.storage.file.FileRepository;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.RefDatabase;
import org.eclipse.jgit.lib.RefRename;
import org.eclipse.jgit.lib.RefUpdate;
import org.eclipse.jgit.lib.ReflogReader;

/** A host's wrapper that notes each ref it hands out, where a real one would check a permission. */
final class RecordingRepository extends FileRepository {
  private final List<String> given;

  RecordingRepository(File gitDirectory, List<String> given) throws IOException {
    super(gitDirectory);
    this.given = given;
  }

  @Override
  public RefDatabase getRefDatabase() {
    return new Recorder(super.getRefDatabase());
  }

  private final class Recorder extends RefDatabase {
    private final RefDatabase real;

    Recorder(RefDatabase real) {
      this.real = real;
    }

    @Override
    public Ref exactRef(String name) throws IOException {
      Ref ref = real.exactRef(name);
      if (ref != null) {
        given.add(name);
      }
      return ref;
    }

    @Override
    @SuppressWarnings("deprecation")
    public Map<String, Ref> getRefs(String prefix) throws IOException {
      Map<String, Ref> refs = real.getRefs(prefix);
      refs.values().forEach(ref -> given.add(ref.getName()));
      return refs;
    }

    @Override
    public List<Ref> getRefsByPrefix(String prefix) throws IOException {
      List<Ref> refs = real.getRefsByPrefix(prefix);
      refs.forEach(ref -> given.add(ref.getName()));
      return refs;
    }

    @Override
    public List<Ref> getAdditionalRefs() throws IOException {
      return real.getAdditionalRefs();
    }

    @Override
    public Ref peel(Ref ref) throws IOException {
      return real.peel(ref);
    }

    @Override
    public ReflogReader getReflogReader(Ref ref) throws IOException {
      return real.getReflogReader(ref);
    }

    @Override
    public void close() {
      real.close();
    }

    @Override
    public void create() {
      throw new UnsupportedOperationException();
    }

    @Override
    public boolean isNameConflicting(String name) {
      throw new UnsupportedOperationException();
    }

    @Override
    public RefUpdate newUpdate(String name, boolean detach) {
      throw new UnsupportedOperationException();
    }

    @Override
    public RefRename newRename(String from, String to) {
      throw new UnsupportedOperationException();
    }
  }
}
