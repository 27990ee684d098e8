package io.reffilter.core.internal.git.objects;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Ascii;
import com.google.common.base.Strings;
import io.reffilter.core.errors.QueryCancelledException;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.git.config.GitConfig;
import io.reffilter.core.internal.git.config.Setting;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.Message;
import io.reffilter.core.values.Trailer;
import io.reffilter.core.values.Trailers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds and divides the trailer block of a message, as git-interpret-trailers(1) describes it. */
public final class TrailerParser {
  private static final List<String> GIT_GENERATED =
      List.of("Signed-off-by: ", "(cherry picked from commit ");
  private static final String SCISSORS = " ------------------------ >8 ------------------------\n";

  private final String separators;
  private final String commentPrefix;

  /** Each {@code trailer.<alias>} in order, with its {@code key} if it has one. */
  private final Map<String, @Nullable String> keysByAlias = new LinkedHashMap<>();

  public TrailerParser(GitConfig config) {
    separators = requireNonNullElse(Strings.emptyToNull(config.get("trailer.separators")), ":");
    String comment = "#";
    for (Setting setting : config.settings()) {
      if (setting.key().equals("core.commentchar") || setting.key().equals("core.commentstring")) {
        comment =
            Ascii.equalsIgnoreCase(setting.requiredValue(), "auto") ? "#" : setting.requiredValue();
      }
      for (String name :
          setting.key().startsWith("trailer.")
              ? List.of("key", "command", "cmd", "where", "ifexists", "ifmissing")
              : List.<String>of()) {
        String alias = setting.subsection("trailer", name);
        if (alias != null) {
          String lowered = Ascii.toLowerCase(alias);
          keysByAlias.put(
              lowered, name.equals("key") ? setting.requiredValue() : keysByAlias.get(lowered));
        }
      }
    }
    commentPrefix = comment;
  }

  public Trailers parse(Message message) {
    GitText text = message.withoutSignature();
    int end = endOfContent(text);
    GitText block = text.slice(blockStart(text.slice(0, end)), end);
    List<Trailer> entries = new ArrayList<>();
    for (int start = 0, next; start < block.length(); start = next) {
      next = nextLine(block, start);
      int separator = separatorIn(block, start);
      while (separator > start && next < block.length() && RawText.isSpace(block.byteAt(next))) {
        next = nextLine(block, next);
      }
      if (block.startsWith(commentPrefix, start)) {
        continue;
      }
      entries.add(
          separator > start
              ? trailer(trimmed(block, start, separator), trimmed(block, separator + 1, next))
              : new Trailer(
                  null,
                  GitText.EMPTY,
                  block.slice(start, block.byteAt(next - 1) == '\n' ? next - 1 : next)));
    }
    return new Trailers(block, entries);
  }

  private Trailer trailer(GitText writtenKey, GitText value) {
    String alias = aliasOf(writtenKey.toLatin1());
    String key =
        requireNonNullElse(alias == null ? null : keysByAlias.get(alias), writtenKey.toLatin1());
    String visible = RawText.trim(key);
    boolean hasOwnSeparator =
        visible.isEmpty() || separators.indexOf(visible.charAt(visible.length() - 1)) >= 0;
    return new Trailer(
        GitText.ofLatin1(key),
        GitText.ofLatin1(hasOwnSeparator ? "" : separators.charAt(0) + " "),
        value);
  }

  /** The first configured trailer whose alias or key starts with {@code written}. */
  private @Nullable String aliasOf(String written) {
    for (Map.Entry<String, @Nullable String> entry : keysByAlias.entrySet()) {
      for (String name : Arrays.asList(entry.getKey(), entry.getValue())) {
        if (name != null && Ascii.toLowerCase(name).startsWith(Ascii.toLowerCase(written))) {
          return entry.getKey();
        }
      }
    }
    return null;
  }

  /** Where the trailing comments, empty lines and list of conflicts begin. */
  private int endOfContent(GitText text) {
    int tailStart = -1;
    boolean inConflicts = false;
    int line = 0;
    for (;
        line < text.length() && !text.startsWith(commentPrefix + SCISSORS, line);
        line = nextLine(text, line)) {
      boolean startsConflicts = text.startsWith("Conflicts:\n", line);
      if (startsConflicts || text.startsWith(commentPrefix, line) || text.byteAt(line) == '\n') {
        tailStart = tailStart > 0 ? tailStart : line;
        inConflicts |= startsConflicts;
      } else if (!inConflicts || text.byteAt(line) != '\t') {
        tailStart = -1;
        inConflicts = false;
      }
    }
    return tailStart > 0 ? tailStart : line;
  }

  /** The start of the last paragraph if it is a trailer block and not the title; else the end. */
  private int blockStart(GitText text) {
    int lastParagraph = -1;
    int afterBlank = -1;
    for (int line = 0, next; line < text.length(); line = next) {
      next = nextLine(text, line);
      if (text.slice(line, next).isBlank()) {
        afterBlank = next;
      } else if (!text.startsWith(commentPrefix, line)) {
        lastParagraph = afterBlank;
      }
    }
    return lastParagraph >= 0 && isTrailerBlock(text.slice(lastParagraph, text.length()))
        ? lastParagraph
        : text.length();
  }

  /** True if all lines are trailers, or a quarter are and git or the configuration knows one. */
  private boolean isTrailerBlock(GitText paragraph) {
    long trailers = 0;
    long others = 0;
    boolean known = false;
    boolean inTrailer = false;
    for (int line = 0, next; line < paragraph.length(); line = next) {
      next = nextLine(paragraph, line);
      GitText text = paragraph.slice(line, next);
      int separator = separatorIn(text, 0);
      boolean generated = GIT_GENERATED.stream().anyMatch(prefix -> text.startsWith(prefix, 0));
      if (text.isBlank() || text.startsWith(commentPrefix, 0)) {
        inTrailer = false;
      } else if (generated || separator > 0) {
        trailers++;
        known = known || generated || aliasOf(text.slice(0, separator).toLatin1()) != null;
        inTrailer = true;
      } else if (!inTrailer || !RawText.isSpace(text.byteAt(0))) {
        others++;
        inTrailer = false;
      }
    }
    return trailers > 0 && (others == 0 || (known && trailers * 3 >= others));
  }

  /** Where the separator after a key stands in the line that starts at {@code line}, or -1. */
  private int separatorIn(GitText text, int line) {
    boolean afterKey = false;
    for (int at = line; at < text.length(); at++) {
      int c = text.byteAt(at);
      if (separators.indexOf(c) >= 0) {
        boolean isWebAddress = !afterKey && at > line && text.startsWith("://", at);
        return isWebAddress ? -1 : at;
      }
      if (at > line && (c == ' ' || c == '\t')) {
        afterKey = true;
      } else if (afterKey || !(RawText.isLetter(c) || RawText.isDigit(c) || c == '-')) {
        break;
      }
    }
    return -1;
  }

  private static int nextLine(GitText text, int line) {
    if (Thread.currentThread().isInterrupted()) {
      throw new QueryCancelledException();
    }
    int end = text.indexOf('\n', line);
    return end < 0 ? text.length() : end + 1;
  }

  private static GitText trimmed(GitText text, int from, int to) {
    while (from < to && RawText.isSpace(text.byteAt(from))) {
      from++;
    }
    while (to > from && RawText.isSpace(text.byteAt(to - 1))) {
      to--;
    }
    return text.slice(from, to);
  }
}
