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
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undula.Job;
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

  @ParameterizedTest
  @CsvSource({
    "-1234567,-1234567",
    "12345678,12345680",
    "9999999.6,10000000",
    "1200.00001,1200",
    "999.99999,1000",
    "-12.5,-12.5",
    "123456.78,123456.8",
    "0.1,0.1",
    "-0.000012345678,-0.00001234568",
    "0.0000099,9.9e-06"
  })
  void sevenDigitsAreSpelledAsFifteenAre(double value, String text) {
    assertEquals(text, spelled(value, 7));
  }

  @Test
  void partsKeepTheirOrderOnAnyNumberOfThreads() throws IOException {
    Path file = folder.resolve("parts.csv");
    try (CsvOutput csv = new CsvOutput(file, List.of("name", "index"))) {
      csv.inParts(
          100,
          (index, part) -> {
            part.text("=a");
            part.number(index, 7);
            part.endRow();
          },
          Job.create().withThreads(3));
    }
    assertEquals(
        IntStream.range(-1, 100).mapToObj(i -> i < 0 ? "name,index" : "'=a," + i).toList(),
        Files.readAllLines(file));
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
