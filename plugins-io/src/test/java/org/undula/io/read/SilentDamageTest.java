package org.undula.io.read;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.undula.io.read.Fixtures.ascii;
import static org.undula.io.read.Fixtures.little;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import us.hebi.matlab.mat.format.Mat5;

/** Files whose damage, or whose maker's corrections, a reader could pass over. */
class SilentDamageTest {
  /** The ticks of 100 ns from the year 1 to the first second of {@link Devices#gt3xLog}. */
  private static final long START_TICKS = (62_135_596_800L + 1_600_000_000L) * 10_000_000;

  @TempDir Path folder;

  private Path file(String name, byte[]... parts) throws IOException {
    return Files.write(folder.resolve(name), joined(parts));
  }

  private static byte[] joined(byte[]... parts) {
    ByteBuffer all = little(Arrays.stream(parts).mapToInt(part -> part.length).sum());
    Arrays.stream(parts).forEach(all::put);
    return all.array();
  }

  @Test
  void aCompressedMatWithAZeroedEndIsRefusedHoweverMuchIsLost() throws IOException {
    double[] values = new Random(1).ints(4000, 0, 50).asDoubleStream().toArray();
    byte[] whole = Fixtures.mat5(Mat5.newMatFile().addArray("x", Fixtures.matrix(4000, values)), 6);
    assertArrayEquals(values, Opened.of(file("a.mat", whole)).values(0));
    for (int lost = 4; lost < whole.length / 2; lost += 1 + lost / 3) {
      byte[] damaged = whole.clone();
      Arrays.fill(damaged, whole.length - lost, whole.length, (byte) 0);
      Opened.assertRefused("again", file("a.mat", damaged), "rate=1");
    }
    Opened.of(file("b.mat", whole, new byte[400])).assertWarned("only zeros");
  }

  @Test
  void aWavWhoseHeaderCountsTooFewIsReadWholeButTagsAreNoSamples() throws IOException {
    int[] samples = IntStream.range(0, 300).map(i -> 100 * i - 9000).toArray();
    byte[] wav = Fixtures.wav(2, 1, 50, samples);
    for (byte[] tail :
        List.of(
            new byte[0],
            new byte[212],
            joined(ascii("note"), new byte[] {4, 0, 0, 0}, ascii("text")))) {
      Opened sound = Opened.of(file("a.wav", wav, tail));
      assertEquals(300, sound.values(0).length);
      assertEquals(List.of(), sound.warnings());
    }
    int size = new String(wav, StandardCharsets.ISO_8859_1).indexOf("data") + 4;
    ByteBuffer.wrap(wav).order(ByteOrder.LITTLE_ENDIAN).putInt(size, 200);
    Opened opened = Opened.of(file("b.wav", wav));
    assertArrayEquals(
        Arrays.stream(samples).mapToDouble(v -> v / 32768.0).toArray(), opened.values(0));
    opened.assertWarned("counts only 100 samples");
  }

  private Opened gt3x(String settings, byte[]... log) throws IOException {
    return Opened.of(
        file(
            "a.gt3x",
            Devices.zip(
                "info.txt", ascii("Sample Rate: 2\r\n" + settings), "log.bin", joined(log))));
  }

  private static byte[] record(int type, int second, String hex) {
    byte[] content = HexFormat.of().parseHex(hex);
    ByteBuffer record = little(9 + content.length);
    record.put((byte) 0x1e).put((byte) type).putInt(1_600_000_000 + second);
    record.putShort((short) content.length).put(content);
    return record
        .put(
            (byte)
                ~IntStream.range(0, record.position()).map(record::get).reduce(0, (a, b) -> a ^ b))
        .array();
  }

  @Test
  void aGt3xLogThatEndsEarlyIsToldFromAnIdleDevice() throws IOException {
    String ends = "Serial Number: MOS1\r\nLast Sample Time: %d\r\n";
    byte[] log = Devices.gt3xLog(0, 1, 2);
    assertEquals(List.of(), gt3x(ends.formatted(START_TICKS + 30_000_000), log).warnings());
    String later = ends.formatted(START_TICKS + 3_000_000_000L);
    gt3x(later, log).assertWarned("may be truncated");
    assertEquals(List.of(), gt3x(later, log, record(2, 290, "0010")).warnings());
  }

  @Test
  void aGt3xTakesItsScaleFromItsParametersAndItsAxesFromItsFirmware() throws IOException {
    // The specification's example encodes 256 as 00 00 40 09, so this is 512.
    byte[] scale = record(21, 0, "000037000000400a");
    for (String model : List.of("MOS1", "TAS1")) {
      assertEquals(
          3 / 512.0, gt3x("Serial Number: " + model, scale, Devices.gt3xLog(0)).values(2)[0]);
    }
    Opened turned = gt3x("Serial Number: MOS2\r\nFirmware: 1.6.0\r\n", Devices.gt3xLog(0));
    assertEquals(List.of(1 / 256.0, 2 / 256.0), List.of(turned.values(0)[0], turned.values(1)[0]));
  }
}
