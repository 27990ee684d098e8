package io.reffilter.format.builtin;

import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.Message;
import io.reffilter.core.values.Person;
import io.reffilter.format.atoms.Atom;
import io.reffilter.format.atoms.AtomArguments;
import io.reffilter.format.atoms.AtomValue;
import io.reffilter.format.atoms.Wording;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The standard atoms by name. Each is linked when it is first used, which keeps a cold start short.
 */
public final class StandardAtoms {
  public static final List<String> NAMES =
      List.of(
          "refname",
          "symref",
          "flag",
          "HEAD",
          "worktreepath",
          "description",
          "upstream",
          "push",
          "objectname",
          "objecttype",
          "objectsize",
          "deltabase",
          "raw",
          "tree",
          "parent",
          "numparent",
          "object",
          "type",
          "tag",
          "author",
          "authorname",
          "authoremail",
          "authordate",
          "committer",
          "committername",
          "committeremail",
          "committerdate",
          "tagger",
          "taggername",
          "taggeremail",
          "taggerdate",
          "creator",
          "creatordate",
          "targetdate",
          "subject",
          "body",
          "contents",
          "trailers",
          "signature",
          "ahead-behind",
          "ahead",
          "behind",
          "merge-base",
          "is-base",
          "describe",
          "color");

  private StandardAtoms() {}

  public static @Nullable Atom find(String name, Wording wording) {
    return NAMES.contains(name) ? arguments -> parse(name, arguments, wording) : null;
  }

  private static AtomValue parse(String name, AtomArguments arguments, Wording wording) {
    return switch (name) {
      case "refname" -> NameAtoms.refname(arguments, wording);
      case "symref" -> NameAtoms.symref(arguments);
      case "flag" -> ofRef(plain(arguments, NameAtoms.flags()));
      case "HEAD" -> ofRef(plain(arguments, Fields.isHead().map(current -> current ? "*" : " ")));
      case "worktreepath" -> ofRef(plain(arguments, Fields.worktreePath()));
      case "description" -> ofRef(plain(arguments, Fields.description()));
      case "upstream" -> ofRef(RemoteAtom.upstream(wording).parse(arguments));
      case "push" -> ofRef(RemoteAtom.push(wording).parse(arguments));
      case "objectname" -> ObjectAtoms.id(arguments, Fields.id());
      case "objecttype" -> plain(arguments, Fields.objectType());
      case "objectsize" -> ObjectAtoms.size(arguments);
      case "deltabase" -> plain(arguments, Fields.deltaBaseId());
      case "raw" -> ObjectAtoms.raw(arguments);
      case "tree" -> ObjectAtoms.id(arguments, Fields.treeId());
      case "parent" -> ObjectAtoms.parents(arguments);
      case "numparent" -> plain(arguments, Fields.parentIds().map(List::size));
      case "object" -> plain(arguments, Fields.taggedId());
      case "type" -> plain(arguments, Fields.taggedType());
      case "tag" -> plain(arguments, Fields.tagName());
      case "author" -> plain(arguments, Fields.author().map(Person::line));
      case "authorname" -> PersonAtoms.name(arguments, Fields.author());
      case "authoremail" -> PersonAtoms.email(arguments, Fields.author(), "author");
      case "authordate" -> PersonAtoms.date(arguments, Fields.authorDate());
      case "committer" -> plain(arguments, Fields.committer().map(Person::line));
      case "committername" -> PersonAtoms.name(arguments, Fields.committer());
      case "committeremail" -> PersonAtoms.email(arguments, Fields.committer(), "committer");
      case "committerdate" -> PersonAtoms.date(arguments, Fields.committerDate());
      case "tagger" -> plain(arguments, Fields.tagger().map(Person::line));
      case "taggername" -> PersonAtoms.name(arguments, Fields.tagger());
      case "taggeremail" -> PersonAtoms.email(arguments, Fields.tagger(), "tagger");
      case "taggerdate" -> PersonAtoms.date(arguments, Fields.taggerDate());
      case "creator" -> plain(arguments, Fields.creator().map(Person::line));
      case "creatordate" -> PersonAtoms.date(arguments, Fields.creatorDate());
      case "targetdate" -> PersonAtoms.date(arguments, Fields.targetDate());
      case "subject" -> MessageAtoms.subject(arguments);
      case "body" -> plain(arguments, Fields.message().map(Message::bodyAndSignature));
      case "contents" -> MessageAtoms.contents(arguments);
      case "trailers" -> TrailersAtom.parse(arguments);
      case "signature" -> ObjectAtoms.signature(arguments);
      case "ahead-behind" ->
          ofRef(AtomValue.of(Fields.aheadBehind(revision(arguments))).sortedAsText());
      case "ahead" ->
          ofRef(AtomValue.of(Fields.aheadBehind(revision(arguments)).map(AheadBehind::ahead)));
      case "behind" ->
          ofRef(AtomValue.of(Fields.aheadBehind(revision(arguments)).map(AheadBehind::behind)));
      case "merge-base" -> ofRef(AtomValue.of(Fields.mergeBaseId(revision(arguments))));
      case "is-base" ->
          ofRef(
              AtomValue.of(
                  Fields.isBase(revision(arguments))
                      .map(base -> base ? "(" + arguments.text() + ")" : null)));
      case "describe" -> ObjectAtoms.describe(arguments);
      case "color" -> ofRef(ColorAtom.parse(arguments));
      default -> throw new AssertionError(name);
    };
  }

  private static AtomValue plain(AtomArguments arguments, Field<?> field) {
    arguments.requireEmpty();
    return AtomValue.of(field);
  }

  /** Git ignores a {@code *} on an atom that describes the ref and not its object. */
  private static AtomValue ofRef(AtomValue value) {
    return value.withPeeled(value);
  }

  private static String revision(AtomArguments arguments) {
    return arguments.require("a revision");
  }
}
