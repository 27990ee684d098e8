package example;

import io.reffilter.core.RefFilter;
import io.reffilter.format.AtomProvider;
import io.reffilter.format.Atoms;
import io.reffilter.format.RefFormat;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.jgit.internal.storage.file.FileRepository;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;

/** Lists the branches of a repository from its files, and then through JGit. */
public final class Main implements AtomProvider {
  @Override
  public Atoms addTo(Atoms atoms) {
    return atoms.with("size", ref -> ref.array().size());
  }

  public static void main(String[] args) throws IOException {
    Atoms atoms = Atoms.standard().withInstalled(Main.class.getClassLoader());
    RefFormat format =
        RefFormat.parse(
            "%(refname:short) %(size) %(ahead:main) %(ahead:main@{1}) %(signature:grade)"
                + " %(objectname:short) %(authorname)",
            atoms);
    try (RefFilter refs = RefFilter.open(Path.of(args[0]))) {
      print(refs, format);
    }
    Path mappings = Path.of("/proc/self/maps");
    if (Files.exists(mappings) && Files.readString(mappings).contains(args[0])) {
      throw new IllegalStateException("a file is still mapped after close");
    }
    try (Repository jgit = new FileRepositoryBuilder().setWorkTree(new File(args[0])).build();
        RefFilter refs = RefFilter.of(jgit)) {
      print(refs, format);
    }
    // The library reads the files of a plain FileRepository itself, but not those of a subclass.
    try (Repository jgit = new FileRepository(new File(args[0], ".git")) {};
        RefFilter refs = RefFilter.of(jgit)) {
      print(refs, format);
    }
  }

  private static void print(RefFilter refs, RefFormat format) {
    format.lines(refs.query().branches().list()).forEach(System.out::println);
    String shortId = RefFormat.parse("%(objectname:short)").lines(refs.query().list()).get(0);
    RefFormat.parse("unmerged %(refname)")
        .lines(refs.query().containing(shortId).notMergedInto("main").list())
        .forEach(System.out::println);
  }
}
