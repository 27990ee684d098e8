package io.reffilter.examples.embedding;

import io.reffilter.core.Field;
import io.reffilter.core.RefItem;
import io.reffilter.core.values.GitId;
import io.reffilter.format.atoms.Atom;
import io.reffilter.format.atoms.AtomArguments;
import io.reffilter.format.atoms.AtomValue;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * An atom with arguments and a batch phase. {@code %(aliases)} names the other listed refs on the
 * same object, and {@code %(aliases:count)} counts them; both sort by the count.
 */
public final class AliasesAtom implements Atom {
  private static final Field<List<String>> ALIASES =
      Field.batch(
          "aliases",
          refs -> {
            Map<GitId, List<RefItem>> byObject =
                refs.stream().collect(Collectors.groupingBy(RefItem::id));
            return ref ->
                byObject.getOrDefault(ref.id(), List.of()).stream()
                    .filter(other -> !other.equals(ref))
                    .map(RefItem::name)
                    .toList();
          });

  @Override
  public AtomValue parse(AtomArguments arguments) {
    Field<Integer> count = ALIASES.map(List::size);
    return switch (arguments.text()) {
      case "" -> AtomValue.of(ALIASES).sortedBy(count);
      case "count" -> AtomValue.of(count);
      default -> throw arguments.unknown("count");
    };
  }
}
