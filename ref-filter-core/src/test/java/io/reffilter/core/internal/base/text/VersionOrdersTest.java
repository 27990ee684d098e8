package io.reffilter.core.internal.base.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;

class VersionOrdersTest {
  private static void assertOrder(Comparator<String> order, String ascending) {
    List<String> names = List.of(ascending.split(" ", -1));
    for (int i = 0; i < names.size(); i++) {
      for (int j = 0; j < names.size(); j++) {
        assertThat(Integer.signum(order.compare(names.get(i), names.get(j))))
            .as("%s, %s", names.get(i), names.get(j))
            .isEqualTo(Integer.compare(i, j));
      }
    }
  }

  @Test
  void versionOrderReadsLeadingZerosAsFractions() {
    assertOrder(
        new VersionOrder(List.of()), "v000 v00 v01 v010 v09 v0 v1 v1.2 v1.2-rc1 v1.10 v9 v10 va");
  }

  @Test
  void suffixesSortInTheirConfiguredOrder() {
    assertOrder(
        new VersionOrder(List.of("-rc", "", "-ck")), "v4.7-ck1 v4.8-rc2 v4.8-rc10 v4.8 v4.8-ck1");
  }

  @Test
  void semanticVersionsComeAfterOtherNames() {
    assertOrder(
        Comparator.comparing(SemanticVersion::new),
        "01.0.0 1.0 1.0.0-01 latest v1.0.0-2 1.0.0-11 v1.0.0-alpha 1.0.0-alpha.1 1.0.0-alpha.beta refs/tags/v1.0.0-rc1 "
            + "v1.0.0+build 1.9.0 v1.10.0 99999999999999999999.0.0");
  }
}
