package io.reffilter.examples.embedding;

import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefPage;
import io.reffilter.core.RefQuery;
import io.reffilter.core.values.AheadBehind;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;

/**
 * A code host's branch page. Keep one for each repository, on any storage, and share it between
 * requests.
 */
public final class BranchPages implements AutoCloseable {
  public record Row(String name, String subject, @Nullable AheadBehind againstDefault) {}

  public record Page(List<Row> rows, Optional<String> nextCursor) {}

  private final RefFilter refs;
  private final RefQuery newestFirst;

  public BranchPages(Repository repository) {
    refs = RefFilter.of(repository);
    newestFirst = refs.query().branches().sortBy(Fields.committerDate().descending());
  }

  /** {@code cursor} is null for the first page. */
  public Page page(@Nullable String cursor, int size) {
    RefPage page =
        cursor == null ? newestFirst.firstPage(size) : newestFirst.pageAfter(cursor, size);
    List<Row> rows =
        page.refs().stream()
            .map(
                ref ->
                    new Row(
                        Repository.shortenRefName(ref.name()),
                        String.valueOf(ref.get(Fields.subject())),
                        ref.get(Fields.aheadBehind("HEAD"))))
            .toList();
    return new Page(rows, page.nextCursor());
  }

  @Override
  public void close() {
    refs.close();
  }
}
