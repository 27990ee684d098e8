package io.reffilter.core.internal.query.columns;

import io.reffilter.core.internal.base.text.Glob;
import io.reffilter.core.internal.query.rows.Column;
import io.reffilter.core.internal.query.rows.Label;
import io.reffilter.core.internal.query.rows.Rows;
import io.reffilter.core.internal.query.values.ValueKind;
import io.reffilter.core.values.GitText;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The column of {@code Conditions.matches}. */
public final class GlobColumn {
  private record Compiled(GitText pattern, Glob glob) {}

  private GlobColumn() {}

  public static Column<Boolean> of(Column<?> text, Column<?> glob) {
    return new Column<>(
        Label.of(text.name() + " ~ " + glob.name()),
        text.isBatch() || glob.isBatch(),
        List.of("~", text.identity(), glob.identity()),
        rows -> bind(rows, text, glob));
  }

  private static IntFunction<@Nullable Boolean> bind(Rows rows, Column<?> text, Column<?> glob) {
    IntFunction<?> texts = rows.valuesInside(text);
    IntFunction<?> globs = rows.valuesInside(glob);
    // The glob is usually the same for every row.
    AtomicReference<@Nullable Compiled> latest = new AtomicReference<>();
    return row -> {
      Object value = texts.apply(row);
      Object written = value == null ? null : globs.apply(row);
      if (written == null) {
        return false;
      }
      GitText pattern = ValueKind.print(written);
      Compiled compiled = latest.get();
      if (compiled == null || !compiled.pattern().equals(pattern)) {
        compiled = new Compiled(pattern, Glob.ofName(pattern.toLatin1(), /* ignoreCase= */ true));
        latest.set(compiled);
      }
      return compiled.glob().matches(ValueKind.print(value).toLatin1(), rows.run.progress()::steps);
    };
  }
}
