package io.reffilter.examples.cli;

import io.reffilter.core.Conditions;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefQuery;
import io.reffilter.core.RepositoryView;
import io.reffilter.core.values.GitText;
import io.reffilter.format.RefFormat;
import io.reffilter.format.SyntaxNode;
import io.reffilter.format.SyntaxNode.Kind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code --filter}, {@code --where} and {@code --idle-since}, which every listing takes. */
final class ConditionOptions {
  private final List<String> formats = new ArrayList<>();
  private final List<String> expressions = new ArrayList<>();
  private @Nullable String idleSince;

  void declare(Options options) {
    options
        .value(
            "--filter",
            "<expression>",
            "Only refs for which this holds, such as '%(ahead:main) > 3 and not %(HEAD)'.",
            expressions::add)
        .value(
            "--idle-since",
            "<date>",
            "Only refs with no commit, update or use in a worktree after this date.",
            date -> idleSince = date)
        .value(
            "--where", "<format>", "Only refs for which this format is not blank.", formats::add);
  }

  boolean isEmpty() {
    return expressions.isEmpty() && formats.isEmpty() && idleSince == null;
  }

  RefQuery refine(RefQuery start, RefFilter refs, Invocation invocation) {
    RefQuery query = start;
    for (String expression : expressions) {
      query = query.where(CommandAtoms.ALL.condition(expression));
    }
    for (String text : formats) {
      RefFormat format = RefFormat.parse(text, CommandAtoms.ALL);
      if (isNeverBlank(format.syntax())) {
        invocation.warn(
            "--where='"
                + text
                + "' is never blank, so it keeps every ref; to compare, use --filter");
      }
      query = query.where(format.asCondition());
    }
    return idleSince == null
        ? query
        : query.where(Conditions.idleSince(date(idleSince, refs.view())));
  }

  private static boolean isNeverBlank(SyntaxNode node) {
    Kind kind = node.kind();
    List<SyntaxNode> parts = node.children();
    if (kind.equals(Kind.TEXT)) {
      return !GitText.of(node.text()).isBlank();
    }
    if (kind.equals(Kind.ESCAPE)) {
      return !node.text().matches("%(20|0[09a-dA-D])");
    }
    if (kind.equals(Kind.ATOM)) {
      return node.text().matches("%\\((refname|objectname|objecttype|objectsize)(:short)?\\)");
    }
    if (kind.equals(Kind.CONDITIONAL)) {
      return parts.size() > 5 && isNeverBlank(parts.get(3)) && isNeverBlank(parts.get(5));
    }
    // What another block makes of its text is unknown.
    return !kind.equals(Kind.BLOCK) && parts.stream().anyMatch(ConditionOptions::isNeverBlank);
  }

  private static Instant date(String text, RepositoryView repository) {
    try {
      return repository.parseDate(text);
    } catch (IllegalArgumentException e) {
      throw new UsageException("--idle-since: " + e.getMessage());
    }
  }
}
