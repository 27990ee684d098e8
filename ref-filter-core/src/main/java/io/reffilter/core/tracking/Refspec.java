package io.reffilter.core.tracking;

import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.refs.RefNames;
import io.reffilter.core.text.RawText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A fetch or push refspec, raw. JGit's {@code RefSpec} throws on some that git accepts. */
record Refspec(String source, @Nullable String destination, boolean negative) {

  static Refspec parse(String text) {
    boolean negative = text.startsWith("^");
    String body = negative || text.startsWith("+") ? text.substring(1) : text;
    int colon = body.lastIndexOf(':');
    String source = colon < 0 ? body : body.substring(0, colon);
    Refspec refspec =
        new Refspec(
            source.equals("@") ? RefNames.HEAD : source,
            colon < 0 ? null : body.substring(colon + 1),
            negative);
    String destination = refspec.destination();
    if (destination != null && (negative || refspec.isPattern() != destination.contains("*"))) {
      throw new RepositoryException(
          "invalid refspec '" + RawText.decode(text) + "' in the configuration");
    }
    return refspec;
  }

  /** Where the first refspec that takes {@code name} sends it; null if none does. */
  static @Nullable String apply(List<Refspec> refspecs, String name) {
    if (isExcluded(refspecs, name)) {
      return null;
    }
    for (Refspec refspec : refspecs) {
      String mapped =
          refspec.destination() == null
              ? null
              : translate(name, refspec.source(), refspec.destination());
      if (mapped != null) {
        return mapped;
      }
    }
    return null;
  }

  /**
   * Git holds negative refspecs against what a pattern would map <em>to</em> the name, so they do
   * not hide a name that a pattern only takes as its source.
   */
  private static boolean isExcluded(List<Refspec> refspecs, String name) {
    for (Refspec negative : refspecs) {
      for (Refspec positive : negative.negative() ? refspecs : List.<Refspec>of()) {
        String origin = positive.negative() ? null : positive.originOf(name);
        if (origin != null && translate(origin, negative.source(), negative.source()) != null) {
          return true;
        }
      }
    }
    return false;
  }

  private @Nullable String originOf(String name) {
    if (isPattern()) {
      return translate(name, requireNonNullElse(destination, source), source);
    }
    return source.equals(name) || (source.isEmpty() && "".equals(destination)) ? name : null;
  }

  private boolean isPattern() {
    return source.contains("*");
  }

  private static @Nullable String translate(String name, String from, String to) {
    int star = from.indexOf('*');
    if (star < 0) {
      return name.equals(from) ? to : null;
    }
    int end = name.length() - (from.length() - star - 1);
    boolean matches =
        end >= star
            && name.regionMatches(0, from, 0, star)
            && name.endsWith(from.substring(star + 1));
    return matches ? to.replace("*", name.substring(star, end)) : null;
  }
}
