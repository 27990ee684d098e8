package io.reffilter.core.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.HexFormat;
import java.util.Locale;
import java.util.Random;
import org.eclipse.jgit.lib.ObjectId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GitIdTest {
  @ParameterizedTest
  @ValueSource(ints = {20, 32})
  void keepsEveryByteAndSortsAsItsDigits(int length) {
    Random random = new Random(length);
    byte[] bytes = new byte[length];
    GitId previous = GitId.parse("00".repeat(length));
    assertThat(previous.isZero()).isTrue();
    for (int round = 0; round < 500; round++) {
      bytes[random.nextInt(length)] += (byte) random.nextInt(1, 256);
      String hex = HexFormat.of().formatHex(bytes);
      GitId id = GitId.parse(hex.toUpperCase(Locale.ROOT));
      assertThat(id).hasToString(hex).isNotEqualTo(previous);
      assertThat(id).isEqualTo(GitId.of(id.format(), bytes, 0)).hasSameHashCodeAs(GitId.parse(hex));
      assertThat(id.toByteArray()).isEqualTo(bytes);
      assertThat(id.compareTo(previous) < 0).isEqualTo(hex.compareTo(previous.name()) < 0);
      previous = id;
    }
  }

  @Test
  void convertsForJGitButIsNeverCutShort() {
    ObjectId narrow = ObjectId.fromString("89abcdef".repeat(5));
    assertThat(GitId.of(narrow).toObjectId()).isEqualTo(narrow);
    GitId wide = GitId.parse(narrow.name() + "0".repeat(24));
    assertThat(wide).isNotEqualTo(GitId.of(narrow));
    assertThatIllegalStateException().isThrownBy(wide::toObjectId).withMessageContaining("sha256");
    assertThatIllegalArgumentException().isThrownBy(() -> GitId.parse("abcd"));
    assertThatIllegalArgumentException().isThrownBy(() -> GitId.parse("g".repeat(40)));
  }
}
