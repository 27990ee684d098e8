package io.reffilter.core.internal.query;

import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.query.rows.Rows;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** Applies one condition, and evaluates it at most once for each ref. */
final class ConditionStage extends Stage {
  /** The condition's results so far for one part. They survive a cancelled attempt. */
  private static final class Answers {
    final BitSet passed = new BitSet();
    int count;
  }

  private final Stage before;
  private final Plan.Condition condition;
  private final Key<Answers> answersOfPart = new Key<>();

  ConditionStage(Stage before, Plan.Condition condition) {
    super(before.run);
    this.before = before;
    this.condition = condition;
  }

  @Override
  SourceStage source() {
    return before.source();
  }

  @Override
  Part make(int number) {
    Rows asked = before.chunk(number);
    Answers answers = run.snapshot.memo().once(answersOfPart.with(number), Answers::new);
    try (Progress.Task task = run.snapshot.progress().begin("Filtering refs")) {
      IntPredicate holds = condition.test().apply(asked);
      while (answers.count < asked.refs.size()) {
        task.step();
        answers.passed.set(answers.count, holds.test(answers.count));
        answers.count++;
      }
    } catch (RuntimeException e) {
      run.noteConditionFailure(e);
      throw e;
    }
    return new Part(asked.refs.filter(answers.passed::get), before.part(number).isLast());
  }
}
