package io.reffilter.format;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.ImmutableSortedSet;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import com.google.errorprone.annotations.CheckReturnValue;
import io.reffilter.core.Field;
import io.reffilter.core.FieldReader;
import io.reffilter.core.RefItem;
import io.reffilter.core.RefQuery;
import io.reffilter.core.SortKey;
import io.reffilter.core.values.GitText;
import io.reffilter.format.SyntaxNode.Kind;
import io.reffilter.format.atoms.Atom;
import io.reffilter.format.atoms.AtomSummary;
import io.reffilter.format.atoms.AtomValue;
import io.reffilter.format.atoms.Block;
import io.reffilter.format.atoms.Wording;
import io.reffilter.format.builtin.StandardAtoms;
import io.reffilter.format.condition.Literal;
import io.reffilter.format.errors.FormatException;
import io.reffilter.format.parse.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The atoms that formats, sort keys and conditions can name. Immutable and thread-safe: each {@code
 * with} method returns a new set.
 *
 * <pre>{@code
 * Atoms atoms = Atoms.standard().with("depth", ref -> ref.name().split("/").length);
 * RefArray deepest = refs.query().sortBy(atoms.sortKey("-depth")).limit(1).list();
 * System.out.println(RefFormat.parse("%(refname) %(depth)", atoms).lines(deepest));
 * // [refs/remotes/origin/HEAD 4]
 * }</pre>
 *
 * <p>An atom of your own may shadow a standard one, so that a new standard atom never breaks your
 * program. Adding one name twice, or a name of the engine's ({@code if}, {@code then}, {@code
 * else}, {@code end}, {@code align}), throws {@link IllegalArgumentException}.
 */
public final class Atoms {
  private static final List<String> ENGINE_NAMES = List.of("if", "then", "else", "end", "align");
  private static final Atoms STANDARD =
      new Atoms(StandardAtoms.names(), Map.of(), Map.of(), Wording.git());

  /** Those of the standard atoms that are on offer. */
  private final Set<String> standard;

  private final Map<String, Atom> custom;
  private final Map<String, AtomSummary> customSummaries;
  private final Wording wording;

  private Atoms(
      Set<String> standard,
      Map<String, Atom> custom,
      Map<String, AtomSummary> customSummaries,
      Wording wording) {
    this.customSummaries = customSummaries;
    this.standard = standard;
    this.custom = custom;
    this.wording = wording;
  }

  /** Git's atoms and this library's additions, as {@link #summaries} lists them. */
  public static Atoms standard() {
    return STANDARD;
  }

  /**
   * Adds an atom without arguments, whose value prints as {@link AtomValue} describes.
   *
   * @throws IllegalArgumentException if the name is not valid, is taken by another atom of your
   *     own, or belongs to the format language
   */
  @CheckReturnValue
  public Atoms with(String name, FieldReader<?> reader) {
    return with(name, Field.of(name, reader));
  }

  /**
   * Adds an atom without arguments that prints a field.
   *
   * @throws IllegalArgumentException if the name is not valid, is taken by another atom of your
   *     own, or belongs to the format language
   */
  @CheckReturnValue
  public Atoms with(String name, Field<?> field) {
    AtomValue value = AtomValue.of(field);
    return withAtom(
        name,
        arguments -> {
          arguments.requireEmpty();
          return value;
        });
  }

  /**
   * Adds an atom that parses its own arguments.
   *
   * @throws IllegalArgumentException if the name is not valid, is taken by another atom of your
   *     own, or belongs to the format language
   */
  @CheckReturnValue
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
    return new Atoms(standard, more, customSummaries, wording);
  }

  /**
   * Adds a block, which replaces the text between {@code %(name)} and its {@code %(end)}. It shares
   * its names with the atoms, and is summarised, kept, dropped and shadowed like one.
   *
   * <pre>{@code
   * atoms.withBlock("upper", arguments -> (text, ref) -> GitText.of(text.toString().toUpperCase()))
   * }</pre>
   *
   * @throws IllegalArgumentException if the name is not valid, is taken by another atom of your
   *     own, or belongs to the format language
   * @since 0.4.0
   */
  @CheckReturnValue
  public Atoms withBlock(String name, Block block) {
    return withAtom(name, new BlockAtom(requireNonNull(block), /* isStandard= */ false));
  }

  /**
   * Describes an atom that you have added, so that it shows in {@link #summaries}.
   *
   * @throws IllegalArgumentException if no atom of your own has the summary's name
   * @since 0.3.0
   */
  @CheckReturnValue
  public Atoms withSummary(AtomSummary summary) {
    checkArgument(
        custom.containsKey(summary.name()), "add the atom '%s' before its summary", summary.name());
    Map<String, AtomSummary> more = new LinkedHashMap<>(customSummaries);
    more.put(summary.name(), summary);
    return new Atoms(standard, custom, more, wording);
  }

  /**
   * Adds the atoms of every {@link AtomProvider} that {@code loader} finds; null is the system's
   * loader. Nothing else loads them.
   *
   * @throws IllegalArgumentException if two providers add the same name
   */
  @CheckReturnValue
  public Atoms withInstalled(@Nullable ClassLoader loader) {
    Atoms atoms = this;
    for (AtomProvider provider : ServiceLoader.load(AtomProvider.class, loader)) {
      atoms = provider.addTo(atoms);
    }
    return atoms;
  }

  /** Sets the words that the standard atoms use for tracking and for a detached HEAD. */
  @CheckReturnValue
  public Atoms withWording(Wording newWording) {
    return new Atoms(standard, custom, customSummaries, requireNonNull(newWording));
  }

  /**
   * Keeps these atoms alone, so that none of a later release can slip in. The blocks {@code if} and
   * {@code align} always stay.
   *
   * @throws IllegalArgumentException if one is not in this set
   * @since 0.2.0
   */
  @CheckReturnValue
  public Atoms only(String... names) {
    return keeping(
        known(Stream.of(names).filter(name -> !ENGINE_NAMES.contains(name)).toList())::contains);
  }

  /**
   * Drops these atoms, standard ones and your own alike.
   *
   * @throws IllegalArgumentException if one is not in this set
   * @since 0.2.0
   */
  @CheckReturnValue
  public Atoms without(String... names) {
    return keeping(Predicate.not(known(List.of(names))::contains));
  }

  private Set<String> known(List<String> names) {
    names.forEach(name -> checkArgument(find(name).isPresent(), "there is no atom '%s'", name));
    return Set.copyOf(names);
  }

  private Atoms keeping(Predicate<String> wanted) {
    return new Atoms(
        ImmutableSet.copyOf(Sets.filter(standard, wanted::test)),
        Map.copyOf(Maps.filterKeys(custom, wanted::test)),
        ImmutableMap.copyOf(Maps.filterKeys(customSummaries, wanted::test)),
        wording);
  }

  /**
   * The atom of this name, which one of your own can wrap. For a block, it is an atom that has no
   * value, and that {@link #withAtom} can add under another name.
   *
   * @since 0.2.0
   */
  public Optional<Atom> find(String name) {
    if (custom.containsKey(name) || !standard.contains(name)) {
      return Optional.ofNullable(custom.get(name));
    }
    Block block = StandardAtoms.findBlock(name);
    return Optional.ofNullable(
        block != null
            ? new BlockAtom(block, /* isStandard= */ true)
            : StandardAtoms.find(name, wording));
  }

  /**
   * Whether this name starts a block, which needs an {@code %(end)}. That includes {@code if} and
   * {@code align}.
   *
   * @since 0.5.0
   */
  public boolean isBlock(String name) {
    return name.equals("if")
        || name.equals("align")
        || find(name).orElse(null) instanceof BlockAtom;
  }

  /**
   * Describes the standard atoms in this set, grouped by topic, and then those of your own that
   * were {@linkplain #withSummary given a summary}.
   *
   * @since 0.2.0
   */
  public List<AtomSummary> summaries() {
    return Stream.concat(
            standard.stream()
                .filter(name -> !custom.containsKey(name))
                .map(StandardAtoms::summaryOf),
            customSummaries.values().stream())
        .toList();
  }

  /**
   * Describes the words that every format may use, and that {@link #summaries} leaves out: {@code
   * if}, {@code then}, {@code else}, {@code end} and {@code align}.
   *
   * @since 0.5.0
   */
  public static List<AtomSummary> keywords() {
    return List.of(
        AtomSummary.of(
            "if", "Tests the text up to its %(then)", List.of("equals=<text>", "notequals=<text>")),
        AtomSummary.of("then", "Starts what an %(if) prints if its test holds", List.of()),
        AtomSummary.of("else", "Starts what an %(if) prints otherwise", List.of()),
        AtomSummary.of("end", "Ends a block", List.of()),
        AtomSummary.of(
            "align",
            "The text up to its %(end), padded to a width",
            List.of("<width>", "left", "middle", "right", "width=<width>", "position=<side>")));
  }

  /** The names of all atoms, in order. */
  public SortedSet<String> names() {
    return ImmutableSortedSet.<String>naturalOrder()
        .addAll(standard)
        .addAll(custom.keySet())
        .build();
  }

  /**
   * Parses a value of git's {@code --sort}: an optional {@code -}, then optionally {@code
   * version:}, {@code v:}, {@code semver:} or {@code release:}, then an atom. An atom of your own
   * that is named {@code release} wins over that order, and {@code release:stable} is the standard
   * atom with its option.
   *
   * @throws FormatException if it is not valid
   */
  public SortKey sortKey(String key) {
    SyntaxNode syntax = parseSortKey(key);
    String order = syntax.child(Kind.ORDER).map(SyntaxNode::text).orElse("");
    Call call = new Call(syntax.child(Kind.ATOM).orElseThrow(), false);
    AtomValue value = resolve(call);
    Field<?> field = order.isEmpty() ? value.sortField().orElse(null) : null;
    SortKey sortKey =
        (field != null ? field : value.field().map(AtomValue::textOf))
            .named("%(" + call.text() + ")")
            .ascending();
    if (!order.isEmpty()) {
      sortKey =
          switch (order) {
            case "semver" -> sortKey.inSemverOrder();
            case "release" -> sortKey.inReleaseOrder();
            default -> sortKey.inVersionOrder();
          };
    }
    return syntax.child(Kind.DESCENDING).isPresent() ? sortKey.reversed() : sortKey;
  }

  /**
   * The syntax tree of a text that {@link #sortKey} takes.
   *
   * @throws FormatException if it is not valid
   * @since 0.2.0
   */
  public SyntaxNode sortKeySyntax(String key) {
    SyntaxNode syntax = parseSortKey(key);
    resolve(new Call(syntax.child(Kind.ATOM).orElseThrow(), false));
    return syntax;
  }

  /**
   * Parses repeated {@code --sort} values, of which the last is the main key, for {@link
   * RefQuery#sortBy(List)}.
   *
   * @throws FormatException if one is not valid
   */
  public List<SortKey> sortKeys(List<String> keys) {
    List<SortKey> parsed = new ArrayList<>();
    for (String key : keys) {
      parsed.add(sortKey(key));
    }
    Collections.reverse(parsed);
    return List.copyOf(parsed);
  }

  /**
   * Parses a condition for {@link RefQuery#where(Field)}, such as {@code %(ahead:main) > 3 and not
   * %(HEAD)}. The field is never absent.
   *
   * <p>A value that does not fit a date, or an atom of your own, is found only when the query reads
   * that atom. The query's {@code FieldException} then has the {@link FormatException} as its
   * cause.
   *
   * @throws FormatException if it is not valid
   * @since 0.5.0
   */
  public Field<Boolean> condition(String text) {
    return condition(text, FormatLimits.defaults());
  }

  /**
   * Like {@link #condition(String)}, with these limits on its length and its parentheses.
   *
   * @throws FormatException if it is not valid, or is past a limit
   * @since 0.5.0
   */
  public Field<Boolean> condition(String text, FormatLimits limits) {
    return new ConditionCompiler(text, this, limits).field;
  }

  /**
   * The syntax tree of a text that {@link #condition(String)} takes.
   *
   * @throws FormatException if it is not valid
   * @since 0.5.0
   */
  public SyntaxNode conditionSyntax(String text) {
    return new ConditionCompiler(text, this, FormatLimits.defaults()).syntax;
  }

  /**
   * Any text as one value of a condition. After {@code ~} it is still a glob.
   *
   * @since 0.5.0
   */
  public static String quote(String text) {
    return Literal.quote(text);
  }

  boolean isStandard(String name) {
    return standard.contains(name) && !custom.containsKey(name);
  }

  /**
   * The atom, with its arguments, that a bare word was probably meant to be; null if none is near.
   */
  @Nullable String guess(String word) {
    int colon = word.indexOf(':');
    String name = colon < 0 ? word : word.substring(0, colon);
    String meant = find(name).isPresent() ? name : Spelling.nearestAtom(name, names());
    return meant == null ? null : meant + word.substring(name.length());
  }

  /** The word {@code release} names both an order and an atom. */
  private SyntaxNode parseSortKey(String key) {
    boolean releaseIsAtom =
        custom.containsKey("release")
            || (key.matches("-?release:stable") && !custom.containsKey("stable"));
    return SyntaxParser.sortKey(key, word -> releaseIsAtom && word.equals("release"));
  }

  AtomValue resolve(Call call) {
    String source = call.node().source;
    String name = call.name();
    Atom atom = find(name).orElse(null);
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
          call.position() + (call.isPeeled() ? 1 : 0),
          Spelling.nearestAtom(
              name, ImmutableList.<String>builder().addAll(names()).addAll(ENGINE_NAMES).build()));
    }
    AtomValue value = call.parseArguments(atom::parse);
    return call.isPeeled() ? value.peeled() : value;
  }

  /** For a call whose name {@link #isBlock}. */
  BiFunction<GitText, RefItem, @Nullable GitText> resolveBlock(Call call) {
    if (call.isPeeled()) {
      throw new FormatException(
          "%(" + call.name() + "): a block takes no *; put it on the atoms inside",
          call.node().source,
          call.position(),
          null);
    }
    BlockAtom found = (BlockAtom) find(call.name()).orElseThrow();
    BiFunction<GitText, RefItem, @Nullable GitText> function =
        call.parseArguments(found.block()::parse);
    return found.isStandard() ? function : BlockAtom.asField("%(" + call.text() + ")", function);
  }
}
