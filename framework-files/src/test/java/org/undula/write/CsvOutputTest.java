package org.undula.write;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undula.data.Table;

class CsvOutputTest {
  @TempDir Path folder;

  private static String spelled(double value, int digits) {
    byte[] bytes = new byte[Decimals.MAX_BYTES];
    return new String(bytes, 0, Decimals.write(value, digits, bytes, 0), StandardCharsets.US_ASCII);
  }

  @ParameterizedTest
  @CsvSource({
    "0,0",
    "-0.0,0",
    "1,1",
    "1000,1000",
    "-0.25,-0.25",
    "0.30000000000000004,0.3",
    "0.9999999999999999,1",
    "0.00001,0.00001",
    "1.5e-7,1.5e-07",
    "2e15,2e+15",
    "1e-300,1e-300",
    "NaN,''"
  })
  void numbersAreShortAndPlain(double value, String text) {
    assertEquals(text, spelled(value, 15));
  }

  @Test
  void aDecimalOfFifteenDigitsComesBackAsItWas() {
    Random random = new Random(1);
    for (int i = 0; i < 50_000; i++) {
      BigDecimal typed =
          BigDecimal.valueOf(random.nextLong() % 1_000_000_000_000_000L, random.nextInt(70) - 25);
      assertEquals(
          0,
          typed.compareTo(new BigDecimal(spelled(Double.parseDouble(typed.toString()), 15))),
          typed.toString());
    }
  }

  @Test
  void anyNumberIsRoundedToItsLastDigit() {
    Random random = new Random(2);
    for (int i = 0; i < 20_000; i++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(80) - 40);
      assertEquals(
          0,
          new BigDecimal(value, new MathContext(7)).compareTo(new BigDecimal(spelled(value, 7))),
          () -> "" + value);
    }
  }

  @Test
  void textNeverStartsAFormulaOrBreaksARow() throws IOException {
    Path file = folder.resolve("t.csv");
    CsvOutput.write(
        Table.of(
            "t",
            List.of(
                Table.Column.ofText(
                    "=1+1", List.of("@SUM(A1)", " -x", "a;+b", "say \"a,b\"\n", "-5")),
                Table.Column.ofNumbers("=1+1", -1, Double.NaN, 2, 3, 4))),
        file);
    assertEquals(
        "'=1+1,'=1+1_2\n'@SUM(A1),-1\n' -x,\n\"a;'+b\",2\n\"say \"\"a,b\"\"\n\",3\n-5,4\n",
        Files.readString(file));
  }

  @Test
  void aLoneBlankCellKeepsItsRow() throws IOException {
    CsvOutput.write(
        Table.of("t", List.of(Table.Column.ofNumbers("x", 1, Double.NaN))),
        folder.resolve("t.csv"));
    assertEquals("x\n1\n\"\"\n", Files.readString(folder.resolve("t.csv")));
  }
}
