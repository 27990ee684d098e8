package io.reffilter.examples.embedding;

import io.reffilter.core.Field;
import io.reffilter.core.FieldReader;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefItem;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.GitText;
import io.reffilter.format.atoms.Atom;
import io.reffilter.format.atoms.AtomArguments;
import io.reffilter.format.atoms.AtomValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.notes.NoteMap;
import org.eclipse.jgit.revwalk.RevWalk;

/** {@code %(note)}: the note on the ref's object, as {@code git notes show} prints it. */
public final class NoteAtom implements Atom {
  private final Field<GitText> note = Field.batch("note", NoteAtom::findNotes);

  @Override
  public AtomValue parse(AtomArguments arguments) {
    arguments.requireEmpty();
    return AtomValue.of(note);
  }

  /** One reader and one map of notes serve the whole array. */
  private static FieldReader<GitText> findNotes(RefArray array) {
    Optional<GitId> tip = array.repository().findId("refs/notes/commits");
    if (tip.isEmpty()) {
      return ref -> null;
    }
    Map<GitId, ObjectId> blobs = new HashMap<>();
    try (ObjectReader reader = array.repository().newObjectReader();
        RevWalk walk = new RevWalk(reader)) {
      NoteMap notes = NoteMap.read(reader, walk.parseCommit(tip.get().toObjectId()));
      for (RefItem ref : array) {
        blobs.put(ref.id(), notes.get(ref.objectId()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return ref ->
        Optional.ofNullable(blobs.get(ref.id())).map(array.repository()::read).orElse(null);
  }
}
