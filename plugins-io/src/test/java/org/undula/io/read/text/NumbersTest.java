package org.undula.io.read.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  private static double plain(String text) {
    return Numbers.plain(text.getBytes(StandardCharsets.US_ASCII), 0, text.length(), (byte) '.');
  }

  @Test
  void decimalsOfUpToEighteenDigitsRoundAsTheJdkRoundsThem() {
    Random random = new Random(5);
    for (int i = 0; i < 200_000; i++) {
      String text =
          BigDecimal.valueOf(
                  random.nextLong() % (long) Math.pow(10, 1 + random.nextInt(18)),
                  random.nextInt(60) - 30)
              .toString();
      assertEquals(Double.parseDouble(text), plain(text), text);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"-", ".", "1e", "1e+", "e5", "1.2.3", "1-2", "0x10", "1f", "--1"})
  void whatIsAlmostANumberIsNone(String text) {
    assertEquals(Double.NaN, plain(text));
  }
}
