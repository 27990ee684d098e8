package io.reffilter.core.internal.git.tracking;

import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.git.refs.RefNames;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A fetch or push refspec. JGit's {@code RefSpec} throws on some that git accepts. */
record Refspec(@Raw String source, @Nullable @Raw String destination, boolean negative) {

  static Refspec parse(@Raw String text) {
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

  /** What the first matching refspec maps {@code name} to; null if unmatched or excluded. */
  static @Nullable @Raw String apply(List<Refspec> refspecs, @Raw String name) {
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
   * Git matches negative refspecs against the source that a pattern would map <em>to</em> {@code
   * name}. So they do not exclude a name that matches only the source side of a pattern.
   */
  private static boolean isExcluded(List<Refspec> refspecs, @Raw String name) {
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

  private @Nullable @Raw String originOf(@Raw String name) {
    if (isPattern()) {
      return translate(name, requireNonNullElse(destination, source), source);
    }
    return source.equals(name) || (source.isEmpty() && "".equals(destination)) ? name : null;
  }

  private boolean isPattern() {
    return source.contains("*");
  }

  private static @Nullable @Raw String translate(
      @Raw String name, @Raw String from, @Raw String to) {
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
