package io.reffilter.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.CountingOutputStream;
import io.reffilter.examples.cli.Main;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/**
 * Runs the command with a format from standard input, since no command line is long enough for it.
 */
final class LimitProbe {
  private LimitProbe() {}

  public static void main(String[] args) throws IOException {
    CountingOutputStream out = new CountingOutputStream(OutputStream.nullOutputStream());
    int status =
        Main.run(
            new String[] {
              "for-each-ref", "--format=" + new String(System.in.readAllBytes(), UTF_8), args[0]
            },
            InputStream.nullInputStream(),
            out,
            System.err);
    System.out.print(out.getCount());
    System.exit(status);
  }
}
