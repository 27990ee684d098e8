package io.reffilter.format;

import io.reffilter.core.values.GitText;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Makes each top-level atom or block a string literal of a language, as git's options of these
 * names do.
 */
public enum Quoting {
  /** Values are printed as they are. */
  NONE,
  /** For a POSIX shell. */
  SHELL,
  /** For Perl, the only one that can carry {@code %(raw)}. */
  PERL,
  /** For Python. */
  PYTHON,
  /** For Tcl. */
  TCL;

  void write(GitText text, Output out) throws IOException {
    if (this == NONE) {
      text.writeTo(out);
      return;
    }
    char quote = this == TCL ? '"' : '\'';
    out.write(quote);
    int plainFrom = 0;
    for (int at = 0; at < text.length(); at++) {
      String escaped = escape((char) text.byteAt(at));
      if (escaped != null) {
        text.slice(plainFrom, at).writeTo(out);
        out.writeAscii(escaped);
        plainFrom = at + 1;
      }
    }
    text.slice(plainFrom, text.length()).writeTo(out);
    out.write(quote);
  }

  private @Nullable String escape(char c) {
    return switch (this) {
      case NONE -> null;
      case SHELL -> c == '\'' || c == '!' ? "'\\" + c + "'" : null;
      case PERL -> c == '\'' || c == '\\' ? "\\" + c : null;
      case PYTHON -> c == '\n' ? "\\n" : PERL.escape(c);
      case TCL -> {
        int control = "\f\r\n\t\013".indexOf(c);
        yield control >= 0
            ? "\\" + "frntv".charAt(control)
            : "[]{}$\\\"".indexOf(c) >= 0 ? "\\" + c : null;
      }
    };
  }
}
