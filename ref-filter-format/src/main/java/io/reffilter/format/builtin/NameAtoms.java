package io.reffilter.format.builtin;

import com.google.common.collect.ObjectArrays;
import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.values.DetachedHead;
import io.reffilter.core.values.GitText;
import io.reffilter.format.atoms.AtomArguments;
import io.reffilter.format.atoms.AtomValue;
import io.reffilter.format.atoms.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** The atoms that print a ref's name, and the options that every such name takes. */
final class NameAtoms {
  private NameAtoms() {}

  static AtomValue refname(AtomArguments arguments, Wording wording) {
    Field<GitText> name = modified(Fields.name(), arguments);
    Field<DetachedHead> detached = Fields.detachedHead();
    Field<GitText> shown =
        name.mapWithRef(
            (text, ref) -> {
              // A detached HEAD always comes first.
              DetachedHead head = ref.index() == 0 ? ref.get(detached) : null;
              return head == null ? text : GitText.of(wording.detachedHead(head));
            });
    return withPeelMark(shown).sortedBy(name);
  }

  static AtomValue symref(AtomArguments arguments) {
    return withPeelMark(modified(Fields.symbolicTarget(), arguments));
  }

  private static AtomValue withPeelMark(Field<GitText> name) {
    return AtomValue.of(name)
        .withPeeled(
            AtomValue.of(
                name.orElse(GitText.EMPTY).map(text -> GitText.ofLatin1(text.toLatin1() + "^{}"))));
  }

  static Field<String> flags() {
    Field<GitText> target = Fields.symbolicTarget();
    return Fields.isPacked()
        .mapWithRef(
            (packed, ref) ->
                ref.get(target) == null
                    ? (packed ? "packed" : "")
                    : packed ? "symref,packed" : "symref");
  }

  /** Applies {@code short}, or any number of strips in turn. */
  static Field<GitText> modified(
      Field<GitText> name, AtomArguments arguments, String... otherOptions) {
    if (arguments.isEmpty()) {
      return name;
    }
    if (arguments.text().equals("short")) {
      return name.mapWithRef((full, ref) -> ref.array().repository().shorten(full));
    }
    List<UnaryOperator<GitText>> strips = new ArrayList<>();
    for (AtomArguments option : arguments.split()) {
      boolean fromLeft = option.key().equals("lstrip") || option.key().equals("strip");
      if (!fromLeft && !option.key().equals("rstrip")) {
        throw option.text().equals("short") || Arrays.asList(otherOptions).contains(option.text())
            ? option.error("'" + option + "' cannot be combined with these options")
            : option.unknown(
                ObjectArrays.concat(
                    new String[] {"short", "lstrip", "rstrip", "strip"},
                    otherOptions,
                    String.class));
      }
      int count = option.value().asInt(Integer.MIN_VALUE, Integer.MAX_VALUE);
      strips.add(text -> strip(text, count, fromLeft));
    }
    return name.map(
        full -> {
          GitText text = full;
          for (UnaryOperator<GitText> strip : strips) {
            text = strip.apply(text);
          }
          return text;
        });
  }

  /** A negative count says how many components to leave. */
  private static GitText strip(GitText name, int count, boolean fromLeft) {
    int components = 1;
    for (int slash = name.indexOf('/', 0); slash >= 0; slash = name.indexOf('/', slash + 1)) {
      components++;
    }
    int dropped = count < 0 ? components + count : count;
    if (dropped <= 0 || dropped >= components) {
      return dropped <= 0 ? name : GitText.EMPTY;
    }
    int cut = -1;
    for (int i = fromLeft ? dropped : components - dropped; i > 0; i--) {
      cut = name.indexOf('/', cut + 1);
    }
    return fromLeft ? name.slice(cut + 1, name.length()) : name.slice(0, cut);
  }
}
