package org.undula.movie;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.undula.movie.Scenes.UNDULA;
import static org.undula.movie.Scenes.assertRefused;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.plugins.tiff.TIFFTag;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads what Java's own encoders wrote. */
class MovieReaderTest {
  private static final int WIDTH = 70;
  private static final int HEIGHT = 50;

  @TempDir Path folder;

  private static int value(int x, int y, int frame) {
    return (x * x * 31 + y * 977 + frame * 5003) % 65536;
  }

  private static BufferedImage frame(int index) {
    BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_USHORT_GRAY);
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
      image.getRaster().setSample(i % WIDTH, i / WIDTH, 0, value(i % WIDTH, i / WIDTH, index));
    }
    return image;
  }

  private Path tiff(int pages, String compression, boolean tiled, String description)
      throws IOException {
    Path file = Files.createTempFile(folder, "movie", ".tif");
    ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
    ImageWriteParam settings = writer.getDefaultWriteParam();
    if (!compression.equals("none")) {
      settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      settings.setCompressionType(compression);
    }
    if (tiled) {
      settings.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
      settings.setTiling(32, 16, 0, 0);
    }
    try (ImageOutputStream out = ImageIO.createImageOutputStream(file.toFile())) {
      writer.setOutput(out);
      writer.prepareWriteSequence(null);
      for (int page = 0; page < pages; page++) {
        TIFFDirectory tags =
            TIFFDirectory.createFromMetadata(
                writer.getDefaultImageMetadata(new ImageTypeSpecifier(frame(0)), settings));
        tags.addTIFFField(
            new TIFFField(
                BaselineTIFFTagSet.getInstance().getTag(270),
                TIFFTag.TIFF_ASCII,
                1,
                new String[] {description}));
        writer.writeToSequence(new IIOImage(frame(page), null, tags.getAsMetadata()), settings);
      }
      writer.endWriteSequence();
    }
    return file;
  }

  private Path tiff(int pages, String description) throws IOException {
    return tiff(pages, "none", false, description);
  }

  private static Movie read(Path path, Map<String, ?> options) {
    return Stream.of(UNDULA.read(path, options))
        .filter(Movie.class::isInstance)
        .map(Movie.class::cast)
        .findFirst()
        .orElseThrow();
  }

  private static void assertPage(int page, Movie movie, int frame) {
    float[] rows = new float[20 * WIDTH];
    movie.read(frame, 29, 20, rows);
    for (int i = 0; i < rows.length; i++) {
      assertEquals(value(i % WIDTH, 29 + i / WIDTH, page), rows[i]);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "none,false",
    "none,true",
    "LZW,false",
    "LZW,true",
    "Deflate,false",
    "PackBits,false"
  })
  void everyLayoutGivesTheSameRows(String compression, boolean tiled) throws IOException {
    assertPage(2, read(tiff(3, compression, tiled, "a stack"), Map.of("rate", 5)), 2);
  }

  @Test
  void aHyperstackGivesItsChannelAndItsInterval() throws IOException {
    Movie movie =
        read(
            tiff(6, "ImageJ=1.54\nimages=6\nchannels=2\nframes=3\nfinterval=10\ntunit=min\n"),
            Map.of("channel", 2));
    assertPage(5, movie, 2);
    assertEquals(600, movie.time().stepSeconds(), 1e-9);
  }

  @Test
  void omeGivesItsOrderItsPixelsAndEachFramesTime() throws IOException {
    Movie movie =
        read(
            tiff(
                6,
                "<OME><Pixels DimensionOrder=\"XYTCZ\" SizeC=\"2\" SizeT=\"3\" PhysicalSizeX=\"0.65\"><Plane TheT=\"0\" DeltaT=\"5\" DeltaTUnit=\"ms\"/><Plane TheT=\"1\" DeltaT=\"25\" DeltaTUnit=\"ms\"/><Plane TheT=\"2\" DeltaT=\"45\" DeltaTUnit=\"ms\"/></Pixels></OME>"),
            Map.of("channel", 2));
    assertPage(4, movie, 1);
    assertEquals(50, movie.time().rateHz(), 1e-9);
    assertEquals(0.65, movie.scale().pixelHeight());
  }

  @Test
  void aFolderOfFramesIsInTheOrderOfItsNumbersWithItsTimes() throws IOException {
    for (int number : new int[] {8, 9, 10}) {
      ImageIO.write(frame(number), "png", folder.resolve("t" + number + ".png").toFile());
    }
    Files.writeString(folder.resolve("times.csv"), "frame;Time (min)\r\n1;0\r\n2;0,5\r\n3;1\r\n");
    Movie movie = read(folder, Map.of());
    assertPage(10, movie, 2);
    assertEquals(30, movie.time().stepSeconds(), 1e-9);
  }

  @Test
  void aKymographIsALineOfPixels() throws IOException {
    Movie movie = read(tiff(1, "an image"), Map.of("kymograph", "right", "rate", 2));
    assertEquals(value(7, 3, 0), movie.frame(7)[3]);
    assertEquals(WIDTH, movie.time().size());
  }

  @Test
  void whatIsUnknownOrDamagedIsRefused() throws IOException {
    assertRefused("no frame rate", () -> read(tiff(3, "a stack"), Map.of()));
    assertRefused(
        "exactly 1", () -> read(tiff(3, "ImageJ=1.54\nimages=3\nfinterval=1.0\n"), Map.of()));
    assertRefused("single frame", () -> read(tiff(1, "an image"), Map.of("rate", 1)));
    Path cut = tiff(3, "a stack");
    Files.write(cut, Arrays.copyOf(Files.readAllBytes(cut), 10_000));
    assertRefused("truncated", () -> read(cut, Map.of("rate", 1)));
  }
}
