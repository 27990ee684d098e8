import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.osgi.framework.Bundle;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;

/** Arguments: a storage directory, a repository, and bundles, of which the last has the example. */
public final class InOsgi {
  public static void main(String[] args) throws Exception {
    // The host provides logging, since SLF4J's bundle would need a service loader extender.
    Map<String, String> settings =
        Map.of(
            "org.osgi.framework.storage", args[0],
            "org.osgi.framework.storage.clean", "onFirstInit",
            "org.osgi.framework.system.packages.extra", "org.slf4j;version=1.7.36");
    Framework framework =
        ServiceLoader.load(FrameworkFactory.class).findFirst().orElseThrow().newFramework(settings);
    framework.start();
    try {
      List<Bundle> bundles = new ArrayList<>();
      for (String jar : List.of(args).subList(2, args.length)) {
        bundles.add(framework.getBundleContext().installBundle(Path.of(jar).toUri().toString()));
      }
      for (Bundle bundle : bundles) {
        bundle.start();
      }
      Class<?> main = bundles.get(bundles.size() - 1).loadClass("example.Main");
      main.getMethod("main", String[].class).invoke(null, (Object) new String[] {args[1]});
    } finally {
      framework.stop();
      framework.waitForStop(0);
    }
  }
}
