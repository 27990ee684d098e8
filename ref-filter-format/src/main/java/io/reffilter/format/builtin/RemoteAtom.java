package io.reffilter.format.builtin;

import com.google.common.collect.Lists;
import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.Tracking;
import io.reffilter.format.atoms.Atom;
import io.reffilter.format.atoms.AtomArguments;
import io.reffilter.format.atoms.AtomValue;
import io.reffilter.format.atoms.Wording;
import java.util.ArrayList;
import java.util.List;

/** {@code %(upstream)} or {@code %(push)}. */
record RemoteAtom(
    Field<GitText> name,
    Field<Tracking> tracking,
    Field<GitText> remote,
    Field<GitText> remoteRef,
    Wording wording)
    implements Atom {
  private static final List<String> OPTIONS =
      List.of("track", "trackshort", "nobracket", "remotename", "remoteref");

  static RemoteAtom upstream(Wording wording) {
    return new RemoteAtom(
        Fields.upstream(),
        Fields.upstreamTracking(),
        Fields.upstreamRemote(),
        Fields.upstreamRemoteRef(),
        wording);
  }

  static RemoteAtom push(Wording wording) {
    return new RemoteAtom(
        Fields.push(), Fields.pushTracking(), Fields.pushRemote(), Fields.pushRemoteRef(), wording);
  }

  @Override
  public AtomValue parse(AtomArguments arguments) {
    List<String> options = new ArrayList<>(Lists.transform(arguments.split(), AtomArguments::text));
    if (!OPTIONS.containsAll(options)) {
      for (AtomArguments option : arguments.split()) {
        // A misspelt option is reported before a mere mismatch of the others.
        if (!OPTIONS.contains(option.text())) {
          NameAtoms.modified(name, option, OPTIONS.toArray(new String[0]));
        }
      }
      return AtomValue.of(NameAtoms.modified(name, arguments, OPTIONS.toArray(new String[0])));
    }
    boolean brackets = !options.removeIf("nobracket"::equals);
    return AtomValue.of(
        switch (options.isEmpty() ? "" : options.get(options.size() - 1)) {
          case "track" ->
              tracking
                  .map(wording::tracking)
                  .map(text -> brackets && !text.isEmpty() ? "[" + text + "]" : text);
          case "trackshort" -> tracking.map(Tracking::counts).map(RemoteAtom::symbols);
          case "remotename" -> remote;
          case "remoteref" -> remoteRef;
          default -> name;
        });
  }

  private static String symbols(AheadBehind counts) {
    return counts.isEven()
        ? "="
        : (counts.behind() > 0 ? "<" : "") + (counts.ahead() > 0 ? ">" : "");
  }
}
