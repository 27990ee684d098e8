package io.reffilter.core.internal.answers.signatures;

import com.google.common.base.Splitter;
import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.base.work.Warnings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The file that {@code gpg.ssh.allowedSignersFile} names. Malformed lines are skipped. */
final class AllowedSigners {
  private final List<AllowedSigner> signers = new ArrayList<>();

  AllowedSigners(Path file, Warnings warnings) {
    byte[] bytes = FileReads.bytes(file);
    if (bytes == null) {
      warnings.skipped(
          file.toString(), "gpg.ssh.allowedSignersFile names it, but it does not exist");
      return;
    }
    int number = 0;
    for (@Raw String line : Splitter.on('\n').split(RawText.of(bytes))) {
      number++;
      try {
        AllowedSigner signer = AllowedSigner.parse(line);
        if (signer != null) {
          signers.add(signer);
        }
      } catch (IllegalArgumentException e) {
        warnings.skipped(file + ":" + number, String.valueOf(e.getMessage()));
      }
    }
  }

  /** The names on the first line that covers the key at that time; empty if no line does. */
  List<@Raw String> namesOf(SshKey key, long time) {
    return signers.stream()
        .map(signer -> signer.namesOf(key, time))
        .filter(names -> !names.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  boolean allows(@Raw String name, SshKey key, long time) {
    return signers.stream().anyMatch(signer -> signer.allows(name, key, time));
  }
}
