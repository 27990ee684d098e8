package io.reffilter.format;

import io.reffilter.core.FieldValues;
import io.reffilter.core.RefItem;
import io.reffilter.core.values.GitText;
import io.reffilter.format.atoms.AtomValue;
import java.io.IOException;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a ref's atoms as one JSON object. */
final class JsonLine {
  private JsonLine() {}

  static void write(List<Program.Slot> slots, RefItem ref, Piece.Readers readers, Output out)
      throws IOException {
    out.write('{');
    String separator = "";
    for (int i = 0; i < slots.size(); i++) {
      if (slots.get(i).kind() != AtomValue.Kind.COLOR) {
        out.writeAscii(separator);
        writeString(GitText.of(slots.get(i).call().text()), out);
        out.write(':');
        writeValue(readers.bySlot().get(i).read(ref), out);
        separator = ",";
      }
    }
    out.write('}');
  }

  private static void writeValue(@Nullable Object ofField, Output out) throws IOException {
    Object value = FieldValues.inJson(ofField);
    if (value instanceof GitText text) {
      writeString(text, out);
    } else if (value instanceof Collection<?> elements) {
      out.write('[');
      String separator = "";
      for (Object element : elements) {
        out.writeAscii(separator);
        writeValue(element, out);
        separator = ",";
      }
      out.write(']');
    } else if (value instanceof Map<?, ?> members) {
      out.write('{');
      String separator = "";
      for (Map.Entry<?, ?> member : members.entrySet()) {
        out.writeAscii(separator);
        writeString(keyOf(member.getKey()), out);
        out.write(':');
        writeValue(member.getValue(), out);
        separator = ",";
      }
      out.write('}');
    } else {
      out.writeAscii(String.valueOf(value));
    }
  }

  /** As a value, false prints as nothing, which would make a poor key. */
  private static GitText keyOf(@Nullable Object key) {
    return AtomValue.textOf(key instanceof Boolean ? key.toString() : key);
  }

  private static void writeString(GitText text, Output out) throws IOException {
    GitText utf8 = text.toUtf8();
    out.write('"');
    for (int at = 0; at < utf8.length(); at++) {
      int c = utf8.byteAt(at);
      int named = "\"\\\n\r\t".indexOf(c);
      if (named >= 0) {
        out.writeAscii("\\" + "\"\\nrt".charAt(named));
      } else if (c < ' ' || c == 0x7f) {
        out.writeAscii("\\u00" + HexFormat.of().toHexDigits((byte) c));
      } else {
        out.write(c);
      }
    }
    out.write('"');
  }
}
