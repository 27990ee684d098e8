package io.reffilter.format;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSortedSet;
import io.reffilter.core.Field;
import io.reffilter.core.FieldReader;
import io.reffilter.core.RefQuery;
import io.reffilter.core.SortKey;
import io.reffilter.core.errors.FieldException;
import io.reffilter.format.atoms.Atom;
import io.reffilter.format.atoms.AtomArguments;
import io.reffilter.format.atoms.AtomValue;
import io.reffilter.format.atoms.Wording;
import io.reffilter.format.builtin.StandardAtoms;
import io.reffilter.format.errors.FormatException;
import io.reffilter.format.parse.Node;
import io.reffilter.format.parse.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.SortedSet;
import java.util.stream.Stream;

/**
 * The atoms that formats and sort keys can name. Immutable and thread-safe: each {@code with}
 * method returns a new set.
 *
 * <p>An atom of your own may shadow a standard one, so that a new standard atom never breaks your
 * program. Adding one name twice, or a name of the engine's ({@code if}, {@code then}, {@code
 * else}, {@code end}, {@code align}), throws {@link IllegalArgumentException}.
 */
public final class Atoms {
  private static final List<String> ENGINE_NAMES = List.of("if", "then", "else", "end", "align");
  private static final Atoms STANDARD = new Atoms(Map.of(), Wording.git());

  private final Map<String, Atom> custom;
  private final Wording wording;

  private Atoms(Map<String, Atom> custom, Wording wording) {
    this.custom = custom;
    this.wording = wording;
  }

  /** Git's atoms, and those that docs/atoms.md marks as additions. */
  public static Atoms standard() {
    return STANDARD;
  }

  /** Adds an atom without arguments, whose value prints as {@link AtomValue} describes. */
  public Atoms with(String name, FieldReader<?> reader) {
    return with(name, Field.of(name, reader));
  }

  /** Adds an atom without arguments that prints a field. */
  public Atoms with(String name, Field<?> field) {
    AtomValue value = AtomValue.of(field);
    return withAtom(
        name,
        arguments -> {
          arguments.requireEmpty();
          return value;
        });
  }

  /** Adds an atom that parses its own arguments. */
  public Atoms withAtom(String name, Atom atom) {
    checkArgument(
        name.matches("\\w[\\w.-]*"),
        "an atom's name is letters, digits, '_', '.' and '-': '%s'",
        name);
    checkArgument(
        !ENGINE_NAMES.contains(name),
        "'%s' is part of the format language, and cannot be replaced",
        name);
    checkArgument(!custom.containsKey(name), "the atom '%s' is already registered", name);
    Map<String, Atom> more = new HashMap<>(custom);
    more.put(name, requireNonNull(atom));
    return new Atoms(more, wording);
  }

  /**
   * Adds the atoms of every {@link AtomProvider} that {@code loader} finds. Nothing else loads
   * them.
   */
  public Atoms withInstalled(ClassLoader loader) {
    Atoms atoms = this;
    for (AtomProvider provider : ServiceLoader.load(AtomProvider.class, loader)) {
      atoms = provider.addTo(atoms);
    }
    return atoms;
  }

  /** Sets the words that the standard atoms use for tracking and for a detached HEAD. */
  public Atoms withWording(Wording newWording) {
    return new Atoms(custom, requireNonNull(newWording));
  }

  /** The names of all atoms, in order. */
  public SortedSet<String> names() {
    return ImmutableSortedSet.<String>naturalOrder()
        .addAll(StandardAtoms.NAMES)
        .addAll(custom.keySet())
        .build();
  }

  /**
   * Parses a value of git's {@code --sort}: an optional {@code -}, then optionally {@code
   * version:}, {@code v:} or {@code semver:}, then an atom.
   *
   * @throws FormatException if it is not valid
   */
  public SortKey sortKey(String key) {
    boolean descending = key.startsWith("-");
    int start = descending ? 1 : 0;
    String order =
        Stream.of("version:", "v:", "semver:")
            .filter(prefix -> key.startsWith(prefix, start))
            .findFirst()
            .orElse("");
    Node.Call call = new Node.Call(key.substring(start + order.length()), start + order.length());
    AtomValue value = resolve(call, key);
    Field<?> field = order.isEmpty() ? value.sortField().orElse(null) : null;
    SortKey sortKey =
        (field != null ? field : value.field().map(Values::text))
            .named("%(" + call.text() + ")")
            .ascending();
    if (!order.isEmpty()) {
      sortKey = order.equals("semver:") ? sortKey.inSemverOrder() : sortKey.inVersionOrder();
    }
    return descending ? sortKey.reversed() : sortKey;
  }

  /**
   * Parses repeated {@code --sort} values, of which the last is the main key, for {@link
   * RefQuery#sortBy(List)}.
   */
  public List<SortKey> sortKeys(List<String> keys) {
    List<SortKey> parsed = new ArrayList<>();
    for (String key : keys) {
      parsed.add(sortKey(key));
    }
    Collections.reverse(parsed);
    return List.copyOf(parsed);
  }

  AtomValue resolve(Node.Call call, String source) {
    String name = call.name();
    Atom atom = custom.containsKey(name) ? custom.get(name) : StandardAtoms.find(name, wording);
    if (atom == null) {
      String reason =
          name.isEmpty()
              ? "expected an atom's name"
              : ENGINE_NAMES.contains(name)
                  ? "'" + name + "' is no sort key"
                  : "unknown atom '" + name + "'";
      throw new FormatException(
          reason,
          source,
          call.position() + call.nameStart(),
          Spelling.nearest(
              name, ImmutableList.<String>builder().addAll(names()).addAll(ENGINE_NAMES).build()));
    }
    AtomValue value;
    try {
      value = requireNonNull(atom.parse(argumentsOf(call, source)), "the atom returned no value");
    } catch (FormatException e) {
      throw new FormatException(
          "%(" + name + "): " + e.reason(),
          source,
          Math.min(e.position(), source.length()),
          e.suggestion().orElse(null));
    } catch (RuntimeException e) {
      throw new FieldException("%(" + call.text() + ")", null, e);
    }
    return call.peeled() ? value.peeled() : value;
  }

  static AtomArguments argumentsOf(Node.Call call, String source) {
    return AtomArguments.of(source)
        .slice(call.position() + call.argumentsStart(), call.position() + call.text().length());
  }
}
