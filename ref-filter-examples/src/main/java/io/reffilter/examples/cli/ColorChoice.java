package io.reffilter.examples.cli;

import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.RepositoryView;
import io.reffilter.core.errors.RepositoryException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** {@code --color}, and the settings that stand when it is not given. */
final class ColorChoice {
  private @Nullable String when;

  void declare(Options options) {
    options
        .attached(
            "--color",
            "<when>",
            "Use colour: always, never or auto.",
            "always",
            value -> {
              when = value.toLowerCase(Locale.ROOT);
              if (!List.of("always", "never", "auto").contains(when)) {
                throw new UsageException(
                    "--color takes always, never or auto, not '" + value + "'");
              }
            })
        .negation("--color", () -> when = "never");
  }

  /** The first of {@code keys} that is set decides. */
  boolean isOn(Invocation invocation, RepositoryView repository, String... keys) {
    String choice = when;
    for (String key : keys) {
      choice = choice != null ? choice : repository.config(key).orElse(null);
    }
    return switch (requireNonNullElse(choice, "auto").toLowerCase(Locale.ROOT)) {
      case "always" -> true;
      case "never", "false", "no", "off", "0", "" -> false;
      case "auto", "true", "yes", "on", "1" -> invocation.showsColor();
      default ->
          throw new RepositoryException(
              "bad value '"
                  + choice
                  + "' for "
                  + String.join(" or ", keys)
                  + ": expected always, never or auto");
    };
  }
}
