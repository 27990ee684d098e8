package io.reffilter.examples.cli;

import com.google.common.base.CharMatcher;
import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.values.GitText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The upstreams that {@code branch --forked} asks for. */
final class ForkedFrom {
  private ForkedFrom() {}

  /** Each argument is a branch, a remote that stands for its HEAD's branch, or a glob. */
  static Predicate<RefItem> anyOf(List<String> arguments, RefFilter refs) {
    Set<GitText> names = new HashSet<>();
    List<String> globs = new ArrayList<>();
    for (String argument : arguments) {
      if (CharMatcher.anyOf("*?[").matchesAnyOf(argument)) {
        // In a pattern of the full name, * does not cross a slash.
        globs.add("refs/heads/" + argument);
        globs.add("refs/remotes/" + argument);
      } else {
        RefItem ref = refs.revisions(argument).get(0);
        GitText name = ref.find(Fields.symbolicTarget()).orElse(ref.require(Fields.name()));
        if (!name.toLatin1().matches("refs/(heads|remotes)/.*")) {
          throw new UnknownRevisionException(argument, "it is no branch");
        }
        names.add(name);
      }
    }
    if (!globs.isEmpty()) {
      refs.query()
          .matching(globs.toArray(new String[0]))
          .list()
          .forEach(ref -> names.add(ref.require(Fields.name())));
    }
    return branch -> branch.find(Fields.upstream()).filter(names::contains).isPresent();
  }
}
