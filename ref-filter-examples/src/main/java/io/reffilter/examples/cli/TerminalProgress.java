package io.reffilter.examples.cli;

import java.io.PrintStream;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.eclipse.jgit.lib.EmptyProgressMonitor;

/** Shows a counter on one line while work is long, and wipes it afterwards. */
final class TerminalProgress extends EmptyProgressMonitor {
  private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
  private static final long REDRAW_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final String CLEAR_LINE = "\r\033[K";

  private final PrintStream terminal;
  private final LongSupplier nanoTime;
  private long nextDraw;
  private String title = "";
  private long done;
  private boolean drawn;

  TerminalProgress(PrintStream terminal, LongSupplier nanoTime) {
    this.terminal = terminal;
    this.nanoTime = nanoTime;
    nextDraw = nanoTime.getAsLong() + QUIET_NANOS;
  }

  @Override
  public void beginTask(String task, int totalWork) {
    title = task;
    done = 0;
  }

  @Override
  public void update(int completed) {
    done += completed;
    long now = nanoTime.getAsLong();
    if (now - nextDraw >= 0) {
      terminal.print(CLEAR_LINE + title + ": " + done);
      drawn = true;
      nextDraw = now + REDRAW_NANOS;
    }
  }

  @Override
  public void endTask() {
    if (drawn) {
      terminal.print(CLEAR_LINE);
      drawn = false;
    }
  }
}
