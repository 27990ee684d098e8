package io.reffilter.format.builtin;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.GitDate;
import io.reffilter.core.values.Landing;
import io.reffilter.core.values.Message;
import io.reffilter.core.values.Person;
import io.reffilter.format.atoms.Atom;
import io.reffilter.format.atoms.AtomArguments;
import io.reffilter.format.atoms.AtomSummary;
import io.reffilter.format.atoms.AtomValue;
import io.reffilter.format.atoms.Block;
import io.reffilter.format.atoms.Wording;
import io.reffilter.format.condition.Scale;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The table of standard atoms. */
public final class StandardAtoms {
  private static final String NAME = "short lstrip=<n> rstrip=<n> strip=<n>";
  private static final String REMOTE = NAME + " track trackshort nobracket remotename remoteref";
  private static final String ID = "short short=<n>";
  private static final String STYLE = "<style>";
  private static final String REVISION = "<rev>";
  private static final String SIGNATURE =
      "grade signer key fingerprint primarykeyfingerprint trustlevel";

  private interface Parser {
    AtomValue parse(AtomArguments arguments, Wording wording);
  }

  /** The options are separated by spaces. A row has either a parser or a block. */
  private record Row(
      String options, String summary, @Nullable Parser parser, @Nullable Block block) {}

  private static final Map<String, Row> TABLE = new StandardAtoms().declareAll();

  private final Map<String, Row> rows = new LinkedHashMap<>();

  private StandardAtoms() {}

  private Map<String, Row> declareAll() {
    declareNames();
    declareObjects();
    declarePeople();
    declareMessages();
    declareHistory();
    ofRef("color", "<words>", "A colour code, while colour is on", ColorAtom::parse);
    rows.put(
        "truncate",
        new Row(
            "<width> left middle right",
            "The text up to its %(end), cut to a width",
            null,
            new TruncateBlock()));
    return Collections.unmodifiableMap(rows);
  }

  private void declareNames() {
    worded("refname", NAME, "The ref's name", NameAtoms::refname);
    add("symref", NAME, "The ref that a symbolic ref finally points to", NameAtoms::symref);
    worded(
        "upstream",
        REMOTE,
        "The ref that a branch pulls from",
        (arguments, wording) -> ignoringStar(RemoteAtom.upstream(wording).parse(arguments)));
    worded(
        "push",
        REMOTE,
        "The ref that a branch pushes to",
        (arguments, wording) -> ignoringStar(RemoteAtom.push(wording).parse(arguments)));
    ofRef(
        "HEAD",
        "",
        "A star for the current branch, and else a space",
        plain(() -> Fields.isHead().map(current -> current ? "*" : " ")));
    ofRef(
        "flag",
        "",
        "Whether the ref is symbolic, and whether it is packed",
        plain(NameAtoms::flags));
    ofRef(
        "worktreepath",
        "",
        "The worktree that has the branch checked out",
        plain(Fields::worktreePath));
    ofRef("description", "", "A branch's description", plain(Fields::description));
    ofRef("release", "stable", "The version in the ref's name", VersionAtoms::release);
  }

  private void declareObjects() {
    add("objectname", ID, "The object's id", arguments -> ObjectAtoms.id(arguments, Fields.id()));
    add("objecttype", "", "The object's type", plain(Fields::objectType));
    add("objectsize", "disk", "The object's size in bytes", ObjectAtoms::size);
    add("deltabase", "", "The object's delta base, or zeros", plain(Fields::deltaBaseId));
    add("raw", "size", "The object's content", ObjectAtoms::raw);
    add("tree", ID, "A commit's tree", arguments -> ObjectAtoms.id(arguments, Fields.treeId()));
    add("parent", ID, "A commit's parents", ObjectAtoms::parents);
    add(
        "numparent",
        "",
        "How many parents a commit has",
        plain(() -> Fields.parentIds().map(List::size)));
    add("object", "", "What a tag points to directly", plain(Fields::taggedId));
    add("type", "", "The type of what a tag points to directly", plain(Fields::taggedType));
    add("tag", "", "The name that a tag gives itself", plain(Fields::tagName));
  }

  private void declarePeople() {
    person("author", "A commit's author", Fields::author, Fields::authorDate);
    person("committer", "A commit's committer", Fields::committer, Fields::committerDate);
    person("tagger", "A tag's tagger", Fields::tagger, Fields::taggerDate);
    add(
        "creator",
        "",
        "The committer or the tagger",
        plain(() -> Fields.creator().map(Person::line)));
    date("creatordate", "The committer's or the tagger's date", Fields::creatorDate);
    date("targetdate", "The date of the commit that the ref finally points to", Fields::targetDate);
    date("checkoutdate", "When this worktree last switched to the branch", Fields::checkoutDate);
    date("updatedate", "When the ref last moved", Fields::updateDate);
  }

  private void declareMessages() {
    add("subject", "sanitize", "The message's first paragraph, on one line", MessageAtoms::subject);
    add(
        "body",
        "",
        "The rest of the message, with a tag's signature",
        plain(() -> Fields.message().map(Message::bodyAndSignature)));
    add(
        "contents",
        "subject body signature size lines=<n> trailers",
        "The message, or a part of it",
        MessageAtoms::contents);
    add(
        "trailers",
        "key=<key> only unfold keyonly valueonly separator=<text> key_value_separator=<text>",
        "The message's trailers",
        TrailersAtom::parse);
    add(
        "signature",
        SIGNATURE,
        "The check of a commit's signature",
        arguments -> ObjectAtoms.signature(arguments, Fields.signature()));
    add(
        "tagsignature",
        SIGNATURE,
        "The check of an annotated tag's signature",
        arguments -> ObjectAtoms.signature(arguments, Fields.tagSignature()));
  }

  private void declareHistory() {
    ofRef(
        "ahead-behind",
        REVISION,
        "How far the ref is ahead of and behind a commit",
        arguments -> AtomValue.of(Fields.aheadBehind(revision(arguments))).sortedAsText());
    ofRef(
        "ahead",
        REVISION,
        "How far the ref is ahead of a commit",
        arguments -> AtomValue.of(Fields.aheadBehind(revision(arguments)).map(AheadBehind::ahead)));
    ofRef(
        "behind",
        REVISION,
        "How far the ref is behind a commit",
        arguments ->
            AtomValue.of(Fields.aheadBehind(revision(arguments)).map(AheadBehind::behind)));
    ofRef(
        "merge-base",
        REVISION,
        "The best common ancestor with a commit",
        arguments -> AtomValue.of(Fields.mergeBaseId(revision(arguments))));
    ofRef(
        "merged",
        REVISION,
        "Whether a commit reaches the ref",
        arguments -> AtomValue.of(Fields.isMergedInto(revision(arguments))));
    ofRef(
        "contains",
        REVISION,
        "Whether the ref reaches a commit",
        arguments -> AtomValue.of(Fields.contains(revision(arguments))));
    ofRef(
        "landed",
        REVISION,
        "Whether the ref was merged, squashed or rebased into a commit",
        arguments -> AtomValue.of(Fields.landed(revision(arguments)).map(Landing::toString)));
    ofRef(
        "is-base",
        REVISION,
        "Marks the ref that a commit most likely branched from",
        arguments ->
            AtomValue.of(
                Fields.isBase(revision(arguments))
                    .map(base -> base ? "(" + arguments.text() + ")" : null)));
    add(
        "describe",
        "tags abbrev=<n> match=<glob> exclude=<glob> first-parent long always all contains",
        "The nearest tag, and the distance from it",
        VersionAtoms::describe);
    add(
        "commit-count",
        "first-parent",
        "How many commits the ref reaches",
        VersionAtoms::commitCount);
  }

  private void worded(String name, String options, String summary, Parser parser) {
    rows.put(name, new Row(options, summary, parser, null));
  }

  private void add(String name, String options, String summary, Atom atom) {
    worded(name, options, summary, (arguments, wording) -> atom.parse(arguments));
  }

  private void ofRef(String name, String options, String summary, Atom atom) {
    add(name, options, summary, arguments -> ignoringStar(atom.parse(arguments)));
  }

  private void person(
      String role, String summary, Supplier<Field<Person>> person, Supplier<Field<GitDate>> date) {
    add(role, "", summary + ", with address and date", plain(() -> person.get().map(Person::line)));
    add(
        role + "name",
        "mailmap",
        "The " + role + "'s name",
        arguments -> PersonAtoms.name(arguments, person.get()));
    add(
        role + "email",
        "trim localpart mailmap",
        "The " + role + "'s address",
        arguments -> PersonAtoms.email(arguments, person.get(), role));
    date(role + "date", "The " + role + "'s date", date);
  }

  private void date(String name, String summary, Supplier<Field<GitDate>> date) {
    add(name, STYLE, summary, arguments -> AtomValue.ofDate(date.get(), arguments));
  }

  /** A field is made only when its atom is used, which keeps a cold start short. */
  private static Atom plain(Supplier<Field<?>> field) {
    return arguments -> {
      arguments.requireEmpty();
      return AtomValue.of(field.get());
    };
  }

  /** Git ignores a {@code *} on an atom that describes the ref and not its object. */
  private static AtomValue ignoringStar(AtomValue value) {
    return value.withPeeled(value);
  }

  private static String revision(AtomArguments arguments) {
    return arguments.require("a revision");
  }

  /** In the table's order. */
  public static Set<String> names() {
    return TABLE.keySet();
  }

  public static @Nullable Atom find(String name, Wording wording) {
    Row row = TABLE.get(name);
    Parser parser = row == null ? null : row.parser();
    return parser == null ? null : arguments -> parser.parse(arguments, wording);
  }

  public static @Nullable Block findBlock(String name) {
    Row row = TABLE.get(name);
    return row == null ? null : row.block();
  }

  /** Lets a condition refuse a value before any ref is read. {@code TEXT} refuses none. */
  public static Scale knownScale(String name, String arguments) {
    return switch (name) {
      case "ahead", "behind", "commit-count", "numparent", "objectsize" -> Scale.NUMBER;
      case "contents", "raw" -> arguments.equals("size") ? Scale.NUMBER : Scale.TEXT;
      case "release" -> Scale.RELEASE;
      default -> Scale.TEXT;
    };
  }

  public static AtomSummary summaryOf(String name) {
    Row row = requireNonNull(TABLE.get(name));
    return AtomSummary.of(
        name, row.summary(), Splitter.on(' ').omitEmptyStrings().splitToList(row.options()));
  }
}
