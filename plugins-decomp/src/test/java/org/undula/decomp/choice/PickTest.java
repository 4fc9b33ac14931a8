package org.undula.decomp.choice;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.TimeAxis;
import org.undula.testkit.TestUndula;

class PickTest {
  private static final Components PARTS =
      Components.of(
              new TimeAxis(0, 1, 1),
              List.of(part("a", 1), part("b", 10), part("c", 100), part("residue", 1000)))
          .withDetails(List.of(part("a_phase", 7).withUnit("rad")));

  private static Channel part(String name, double value) {
    return Channel.of(name, "g", new double[] {value});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"2;10", "2-3;110", "3-;1100", "a, residue;1001", "1-2,2,B;11", "a_phase;7"})
  void namesNumbersAndRangesAreEachSummedOnce(String parts, double sum) {
    assertEquals(sum, TestUndula.run("pick parts='" + parts + "'", PARTS).signal().only().get(0));
  }

  @Test
  void partsCanStayApart() {
    assertEquals(
        List.of("c", "a"), TestUndula.run("pick parts=3,1 sum=false", PARTS).signal().names());
  }

  @Test
  void mistakesNameTheirRemedy() {
    assertTrue(TestUndula.refusal("pick parts=2-9", PARTS).contains("within 1-4"));
    assertTrue(TestUndula.refusal("pick parts=resdue", PARTS).contains("Did you mean 'residue'"));
    assertTrue(TestUndula.refusal("pick parts=a,a_phase", PARTS).contains("sum=false"));
  }
}
