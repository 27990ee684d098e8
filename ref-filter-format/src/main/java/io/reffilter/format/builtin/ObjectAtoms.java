package io.reffilter.format.builtin;

import com.google.common.base.Ascii;
import com.google.common.base.Strings;
import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefItem;
import io.reffilter.core.values.CommitSignature;
import io.reffilter.core.values.GitId;
import io.reffilter.format.atoms.AtomArguments;
import io.reffilter.format.atoms.AtomValue;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The atoms with options that describe an object as a whole. */
final class ObjectAtoms {
  private ObjectAtoms() {}

  static AtomValue id(AtomArguments arguments, Field<GitId> id) {
    return AtomValue.of(arguments.isEmpty() ? id : id.mapWithRef(shortener(arguments)));
  }

  static AtomValue parents(AtomArguments arguments) {
    if (arguments.isEmpty()) {
      return AtomValue.of(Fields.parentIds()).sortedAsText();
    }
    BiFunction<GitId, RefItem, String> shorten = shortener(arguments);
    return AtomValue.of(
            Fields.parentIds()
                .mapWithRef((ids, ref) -> ids.stream().map(id -> shorten.apply(id, ref)).toList()))
        .sortedAsText();
  }

  private static BiFunction<GitId, RefItem, String> shortener(AtomArguments arguments) {
    if (!arguments.key().equals("short")) {
      throw arguments.unknown("short");
    }
    if (!arguments.hasValue()) {
      return (id, ref) -> ref.array().repository().abbreviate(id);
    }
    int digits = arguments.value().asInt(1, Integer.MAX_VALUE);
    return (id, ref) -> ref.array().repository().abbreviate(id, digits);
  }

  static AtomValue size(AtomArguments arguments) {
    return switch (arguments.text()) {
      case "" -> AtomValue.of(Fields.objectSize());
      case "disk" -> AtomValue.of(Fields.diskSize());
      default -> throw arguments.unknown("disk");
    };
  }

  static AtomValue raw(AtomArguments arguments) {
    return switch (arguments.text()) {
      case "" -> AtomValue.of(Fields.raw()).withKind(AtomValue.Kind.BINARY);
      case "size" -> AtomValue.of(Fields.objectSize());
      default -> throw arguments.unknown("size");
    };
  }

  static AtomValue signature(AtomArguments arguments, Field<CommitSignature> checked) {
    Function<CommitSignature, String> part =
        switch (arguments.text()) {
          case "" -> CommitSignature::report;
          case "grade" -> signature -> String.valueOf(signature.grade().letter());
          case "signer" -> CommitSignature::signer;
          case "key" -> CommitSignature::key;
          case "fingerprint" -> CommitSignature::fingerprint;
          case "primarykeyfingerprint" -> CommitSignature::primaryKeyFingerprint;
          case "trustlevel" -> signature -> Ascii.toLowerCase(signature.trust().name());
          default ->
              throw arguments.unknown(
                  "grade", "signer", "key", "fingerprint", "primarykeyfingerprint", "trustlevel");
        };
    return AtomValue.of(checked.map(part).map(Strings::emptyToNull));
  }
}
