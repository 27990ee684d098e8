package io.reffilter.core.internal.answers.mailmap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.base.Utf8;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.base.work.Warnings;
import io.reffilter.core.internal.git.objects.PersonLines;
import io.reffilter.core.values.GitDate;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.Person;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The canonical names and addresses of gitmailmap(5). */
public final class Mailmap {
  /** A replacement name and address. A null part leaves the original unchanged. */
  private record Identity(@Nullable @Raw String name, @Nullable @Raw String email) {}

  private final Map<@Raw String, Identity> byEmail = new HashMap<>();
  private final Map<List<@Raw String>, Identity> byEmailAndName = new HashMap<>();

  /** Adds the lines of one file, which override those added before. */
  public void add(byte[] content, String origin, Warnings warnings) {
    @Raw String text = RawText.ofTextFile(content);
    if (text.startsWith("\0") || text.startsWith("\0", 1)) {
      warnings.skipped(
          origin, "it holds NUL bytes, as UTF-16 without a byte-order mark does; save it as UTF-8");
      return;
    }
    int number = 0;
    for (@Raw String line : Splitter.on('\n').split(text)) {
      number++;
      if (line.startsWith("#") || RawText.trim(line).isEmpty()) {
        continue;
      }
      String problem =
          addLine(line.substring(0, (line + '\0').indexOf('\0')))
              ? problemIn(line)
              : "has no address in <>, and is ignored";
      if (problem != null) {
        warnings.add(origin, origin + " line " + number + " " + problem);
      }
    }
  }

  private static @Nullable String problemIn(@Raw String line) {
    if (line.indexOf('\0') >= 0) {
      return "has a NUL byte, after which it is ignored";
    }
    if (RawText.trim(line).indexOf('\r') >= 0) {
      return "has a carriage return inside, which ends no line; save the file with LF or CRLF line ends";
    }
    return Utf8.isWellFormed(line.getBytes(ISO_8859_1))
        ? null
        : "is not UTF-8, and is used byte for byte; save the file as UTF-8";
  }

  private boolean addLine(@Raw String line) {
    int open = line.indexOf('<');
    int close = open < 0 ? -1 : line.indexOf('>', open);
    if (close <= open + 1) {
      return false;
    }
    String name = Strings.emptyToNull(RawText.trim(line.substring(0, open)));
    String email = line.substring(open + 1, close);
    int secondOpen = line.indexOf('<', close);
    int secondClose = secondOpen < 0 ? -1 : line.indexOf('>', secondOpen);
    if (secondClose < 0) {
      addForAnyName(email, new Identity(name, null));
      return true;
    }
    String oldName = RawText.trim(line.substring(close + 1, secondOpen));
    String oldEmail = line.substring(secondOpen + 1, secondClose);
    if (oldName.isEmpty()) {
      addForAnyName(oldEmail, new Identity(name, email));
    } else {
      byEmailAndName.put(key(oldEmail, oldName), new Identity(name, email));
    }
    return true;
  }

  private void addForAnyName(@Raw String email, Identity identity) {
    byEmail.merge(
        Ascii.toLowerCase(email),
        identity,
        (older, newer) ->
            new Identity(
                newer.name() != null ? newer.name() : older.name(),
                newer.email() != null ? newer.email() : older.email()));
  }

  private static List<@Raw String> key(@Raw String email, @Raw String name) {
    return List.of(Ascii.toLowerCase(email), Ascii.toLowerCase(name));
  }

  public Person apply(Person person) {
    GitText address = person.email();
    if (address == null) {
      return person;
    }
    String line = person.line().toLatin1();
    String email = address.toLatin1();
    int open = line.indexOf('<');
    // A caller's own person may have a line that says nothing, or something else.
    boolean isParsed = PersonLines.parse(person.line()).equals(person);
    String name = RawText.trim(isParsed ? line.substring(0, open) : person.name().toLatin1());
    Identity identity =
        byEmailAndName.getOrDefault(key(email, name), byEmail.get(Ascii.toLowerCase(email)));
    if (identity == null) {
      return person;
    }
    String newName = requireNonNullElse(identity.name(), name);
    String newEmail = requireNonNullElse(identity.email(), email);
    GitDate date = person.date();
    String rest =
        isParsed
            ? line.substring(line.indexOf('>', open))
            : date == null
                ? ">"
                : String.format(Locale.ROOT, "> %d %+05d", date.epochSecond(), date.zone());
    GitText mapped =
        GitText.ofLatin1(newName + " <" + newEmail + rest).withFallback(person.line().fallback());
    return isParsed
        ? PersonLines.parse(mapped)
        : new Person(GitText.ofLatin1(newName), GitText.ofLatin1(newEmail), date, mapped);
  }
}
