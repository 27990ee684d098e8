package example.plugin;

import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.values.DescribeOptions;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.eclipse.jgit.api.Git;
import org.eclipse.jgit.api.errors.GitAPIException;
import org.eclipse.jgit.lib.Repository;

/**
 * Prints how many milliseconds a build takes to learn the current branch, the description of HEAD
 * and the number of tags at HEAD, followed by those answers. Each way has a class of its own, so
 * that none loads the classes of another.
 */
@Mojo(name = "first-call", requiresProject = false)
public final class FirstCallMojo extends AbstractMojo {
  @Parameter(property = "way", defaultValue = "ours")
  private String way = "";

  @Override
  public void execute() throws MojoExecutionException {
    File here = new File("").getAbsoluteFile();
    long start = System.nanoTime();
    try {
      List<?> answers =
          switch (way) {
            case "ours" -> WithRefFilter.ask(here);
            case "jgit" -> WithJGit.ask(here);
            default ->
                List.of(
                    git("branch", "--show-current"),
                    git("describe", "--tags"),
                    git("tag", "--points-at").lines().count());
          };
      long millis = (System.nanoTime() - start) / 1_000_000;
      System.out.println("first call " + millis + " " + answers);
    } catch (IOException e) {
      throw new MojoExecutionException("cannot read " + here, e);
    }
  }

  private static String git(String... arguments) throws IOException {
    ProcessBuilder process = new ProcessBuilder(new ArrayList<>(List.of(arguments)));
    process.command().add(0, "git");
    return new String(process.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8)
        .strip();
  }

  private static final class WithRefFilter {
    static List<?> ask(File directory) {
      try (RefFilter refs = RefFilter.open(directory.toPath())) {
        DescribeOptions anyTag = DescribeOptions.defaults().withLightweightTags(true);
        return List.of(
            refs.view().currentBranch().orElseThrow(),
            refs.commit("HEAD").text(Fields.describe(anyTag)),
            refs.query().tags().pointingAt("HEAD").list().size());
      }
    }
  }

  private static final class WithJGit {
    static List<?> ask(File directory) throws IOException {
      try (Git git = Git.open(directory)) {
        Repository repository = git.getRepository();
        long tags =
            repository.getRefDatabase().getTipsWithSha1(repository.resolve("HEAD")).stream()
                .filter(ref -> ref.getName().startsWith("refs/tags/"))
                .count();
        return List.of(repository.getBranch(), git.describe().setTags(true).call(), tags);
      } catch (GitAPIException e) {
        throw new IOException(e);
      }
    }
  }
}
