package io.reffilter.format.atoms;

import io.reffilter.core.RefItem;
import io.reffilter.core.values.GitText;
import io.reffilter.format.errors.FormatException;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * What {@code %(name:arguments)…%(end)} stands for: a function that replaces the enclosed text.
 *
 * @since 0.4.0
 */
@FunctionalInterface
public interface Block {
  /**
   * Checks the arguments, once for each use in a format. The function that it returns gets the
   * enclosed text and the ref, on any thread that prints. It gives the replacement, or null for
   * none.
   *
   * @throws FormatException from {@link AtomArguments#error} and its kin, if the arguments are
   *     wrong
   */
  BiFunction<GitText, RefItem, @Nullable GitText> parse(AtomArguments arguments);
}
