package example.plugin;

import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.values.DescribeOptions;
import io.reffilter.core.values.NearestTag;
import io.reffilter.core.values.ReleaseVersion;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;

/** Sets {@code release.version}: 1.2.0 on the tag v1.2.0, and 1.2.0-3-SNAPSHOT three commits on. */
@Mojo(name = "version", defaultPhase = LifecyclePhase.INITIALIZE, threadSafe = true)
public final class VersionMojo extends AbstractMojo {
  private static final DescribeOptions RELEASE_TAGS =
      DescribeOptions.defaults().withLightweightTags(true).matching("v[0-9]*");

  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  private MavenProject project;

  @Override
  public void execute() throws MojoFailureException {
    NearestTag nearest;
    try (RefFilter refs = RefFilter.open(project.getBasedir().toPath())) {
      nearest = refs.commit("HEAD").get(Fields.nearestTag(RELEASE_TAGS));
    }
    if (nearest == null || nearest.tag().isEmpty()) {
      throw new MojoFailureException("HEAD has no release tag in its history");
    }
    String tag = nearest.tag().get().toString();
    String release =
        ReleaseVersion.parse(tag)
            .orElseThrow(() -> new MojoFailureException("the tag " + tag + " is not a version"))
            .withoutPrefix();
    String version =
        nearest.distance() == 0 ? release : release + "-" + nearest.distance() + "-SNAPSHOT";
    project.getProperties().setProperty("release.version", version);
    getLog().info("release.version is " + version);
  }
}
