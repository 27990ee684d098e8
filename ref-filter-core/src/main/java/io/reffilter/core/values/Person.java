package io.reffilter.core.values;

import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import org.eclipse.jgit.lib.PersonIdent;
import org.jspecify.annotations.Nullable;

/**
 * An author, committer or tagger.
 *
 * @param name the name, which may be empty
 * @param email the address without angle brackets; null if the line has none
 * @param date null if the line has no readable date
 * @param line the whole header value: name, address and date
 */
public record Person(GitText name, @Nullable GitText email, @Nullable GitDate date, GitText line)
    implements Serializable {
  /**
   * Converts a person from JGit's type, for example to give it to {@code
   * RepositoryView.applyMailmap}.
   *
   * @since 0.5.0
   */
  public static Person of(PersonIdent ident) {
    int minutes =
        ident.getZoneId().getRules().getOffset(ident.getWhenAsInstant()).getTotalSeconds() / 60;
    return new Person(
        GitText.of(ident.getName()),
        GitText.of(ident.getEmailAddress()),
        new GitDate(ident.getWhenAsInstant().getEpochSecond(), minutes / 60 * 100 + minutes % 60),
        GitText.of(ident.toExternalString()));
  }

  /**
   * The same person in JGit's type. A missing address is empty there, and a missing date is 1970.
   *
   * @since 0.2.0
   */
  public PersonIdent toPersonIdent() {
    GitDate when = requireNonNullElse(date, new GitDate(0, 0));
    return new PersonIdent(
        name.toString(), email == null ? "" : email.toString(), when.toInstant(), when.offset());
  }

  private Object writeReplace() {
    return SerialForm.of(this);
  }
}
