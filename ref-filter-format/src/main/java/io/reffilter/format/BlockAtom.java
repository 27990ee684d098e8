package io.reffilter.format;

import io.reffilter.core.Field;
import io.reffilter.core.RefItem;
import io.reffilter.core.values.GitText;
import io.reffilter.format.atoms.Atom;
import io.reffilter.format.atoms.AtomArguments;
import io.reffilter.format.atoms.AtomValue;
import io.reffilter.format.atoms.Block;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A block in the place of an atom, so that both share their names, summaries and shadowing. */
record BlockAtom(Block block, boolean isStandard) implements Atom {
  /** A sort key, or an atom that wraps this one, has asked for a value. */
  @Override
  public AtomValue parse(AtomArguments arguments) {
    throw arguments.error("a block encloses text, and has no value of its own");
  }

  /**
   * Runs a host's function as a field of this name, so that it is stopped and fails as the host's
   * atoms do. It gets a copy of the text, which it may keep.
   */
  static BiFunction<GitText, RefItem, @Nullable GitText> asField(
      String name, BiFunction<GitText, RefItem, @Nullable GitText> function) {
    return (held, ref) ->
        ref.get(Field.of(name, same -> function.apply(GitText.wrap(held.toByteArray()), same)));
  }
}
