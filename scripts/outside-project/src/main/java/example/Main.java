package example;

import io.reffilter.core.RefFilter;
import io.reffilter.format.AtomProvider;
import io.reffilter.format.Atoms;
import io.reffilter.format.RefFormat;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;

/** Lists the branches of a repository through both ways of opening it. */
public final class Main implements AtomProvider {
  @Override
  public Atoms addTo(Atoms atoms) {
    return atoms.with("size", ref -> ref.array().size());
  }

  public static void main(String[] args) throws IOException {
    Atoms atoms = Atoms.standard().withInstalled(Main.class.getClassLoader());
    RefFormat format =
        RefFormat.parse("%(refname:short) %(size) %(ahead:main) %(signature:grade)", atoms);
    try (RefFilter refs = RefFilter.open(Path.of(args[0]))) {
      format.lines(refs.query().list()).forEach(System.out::println);
    }
    Path mappings = Path.of("/proc/self/maps");
    if (Files.exists(mappings) && Files.readString(mappings).contains(args[0])) {
      throw new IllegalStateException("a file is still mapped after close");
    }
    try (Repository jgit = new FileRepositoryBuilder().setWorkTree(new File(args[0])).build();
        RefFilter refs = RefFilter.of(jgit)) {
      format.lines(refs.query().list()).forEach(System.out::println);
    }
  }
}
