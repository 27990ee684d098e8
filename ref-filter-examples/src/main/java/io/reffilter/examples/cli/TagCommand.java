package io.reffilter.examples.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.reffilter.core.RefFilter;
import io.reffilter.core.RefQuery;
import io.reffilter.core.RepositoryView;
import io.reffilter.core.values.GitText;
import io.reffilter.format.RefFormat;
import io.reffilter.format.listings.TagListing;
import io.reffilter.format.terminal.Columns;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Stream;

/** The listing forms of {@code git tag}. */
final class TagCommand implements Subcommand {
  private static final int COLUMN_PADDING = 2;
  private static final String JSON_FORMAT = "%(refname)%(objectname)%(*objectname)%(subject)";

  private final Options options =
      new Options("tag", "List tags, as git tag --list does.", "<pattern>");
  private final ListOptions shared = new ListOptions();
  private final ColumnChoice columns = new ColumnChoice();
  private int lines;
  private boolean linesGiven;
  private boolean list;

  @Override
  public Options options() {
    options
        .flag("-l --list", "Read the operands as patterns.", () -> list = true)
        .attached(
            "-n",
            "<lines>",
            "Show this many lines (1) of each message.",
            "1",
            value -> {
              lines = Options.count("-n", value);
              linesGiven = true;
            })
        .refused("-d --delete", "delete a tag")
        .refused("-v --verify", "verify a tag")
        .refused(
            "-a --annotate -s --sign -u --local-user -f --force -m --message -F --file -e --edit --trailer --cleanup",
            "create a tag")
        .flag("--create-reflog", Options.HIDDEN, () -> {});
    columns.declare(options);
    shared.declareForListing(options);
    return options;
  }

  @Override
  public void run(List<String> operands, Invocation invocation) throws IOException {
    if (!operands.isEmpty() && !list && !linesGiven && !shared.impliesListing()) {
      throw options.onlyLists(
          "create the tag '" + operands.get(0) + "' (--list reads it as a pattern)");
    }
    TagListing listing = TagListing.all().withMessageLines(lines);
    String own = shared.format == null && shared.json ? JSON_FORMAT : shared.format;
    RefFormat parsed = own == null ? listing.format() : RefFormat.parse(own, shared.atoms);
    try (RefFilter refs = invocation.open()) {
      RepositoryView repository = refs.view();
      Columns table =
          columns.resolve(
              invocation,
              repository,
              "column.tag",
              COLUMN_PADDING,
              linesGiven ? "-n" : shared.json ? "--json" : null);
      RefQuery query =
          shared
              .refine(listing.query(refs), refs, invocation)
              .matchingShortName(operands.toArray(new String[0]));
      query =
          shared.withDefaultOrder(
              query,
              shared.sortCleared
                  ? List.of()
                  : listing.withAtoms(shared.atoms).configuredOrder(repository));
      RefFormat format = shared.finish(parsed, invocation, repository, "color.ui");
      if (table == null) {
        format.write(query, invocation.out);
      } else {
        writeTable(format, query, table, invocation);
      }
    }
  }

  /** Unlike {@code branch}, git makes a cell of each line here, not of each ref. */
  private static void writeTable(
      RefFormat format, RefQuery query, Columns table, Invocation invocation) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    format.write(query, text);
    List<GitText> cells =
        Stream.of(text.toString(ISO_8859_1).split("\r?\n", -1)).map(GitText::ofLatin1).toList();
    OutputStream out = new BufferedOutputStream(invocation.out);
    table.write(cells.subList(0, cells.size() - 1), out);
    out.flush();
  }
}
