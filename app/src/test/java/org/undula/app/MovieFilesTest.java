package org.undula.app;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.OvalRoi;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.io.FileSaver;
import ij.io.RoiEncoder;
import ij.process.ImageStatistics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undula.UndulaService;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.sample.SampleFiles;
import org.undula.testkit.TestUndula;

/** Movies and regions as ImageJ saves them, without a screen. */
class MovieFilesTest {
  private static final UndulaService UNDULA = TestUndula.service();

  @TempDir Path in;
  @TempDir Path out;

  private static Path sample(String name) {
    return Path.of(SampleFiles.resolve(UNDULA.context(), "sample:" + name));
  }

  @Test
  void savedRoisHaveTheMeansAndCentroidsThatImageJMeasures() throws IOException {
    List<Roi> rois =
        List.of(
            new OvalRoi(3, 5, 17, 12),
            new Roi(40, 30, 9, 20),
            new PolygonRoi(new int[] {60, 90, 71, 66}, new int[] {4, 9, 33, 12}, 4, Roi.POLYGON),
            new PolygonRoi(
                new float[] {10.3f, 30.6f, 15.2f}, new float[] {40.4f, 45.7f, 66.1f}, Roi.FREEROI),
            new ShapeRoi(new Roi(50, 50, 20, 20)).not(new ShapeRoi(new Roi(55, 55, 5, 8))));
    Path set = in.resolve("RoiSet.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(set))) {
      for (int i = 0; i < rois.size(); i++) {
        zip.putNextEntry(new ZipEntry("cell " + i + ".roi"));
        zip.write(RoiEncoder.saveAsByteArray(rois.get(i)));
      }
    }
    Signal traces =
        UNDULA.run("traces", UNDULA.read(sample("movie"), Map.of("rois", set))).signal();
    ImagePlus image = IJ.openImage(sample("movie").toString());
    image.setSlice(8);
    for (int i = 0; i < rois.size(); i++) {
      image.setRoi(rois.get(i));
      ImageStatistics measured = image.getAllStatistics();
      assertEquals(measured.mean, traces.channel("cell " + i).get(7), 1e-9);
      assertEquals(measured.xCentroid, traces.labels().columns().get(0).number(i), 1e-9);
      assertEquals(measured.yCentroid, traces.labels().columns().get(1).number(i), 1e-9);
    }
  }

  @Test
  void writtenMapsOpenInImageJWithTheirCalibration() {
    UNDULA.save(UNDULA.run("rhythm-maps", UNDULA.read(sample("movie"), Map.of())), out);
    ImagePlus period = IJ.openImage(out.resolve("period.tif").toString());
    assertEquals(24 * 3600, period.getProcessor().getf(12, 36), 600);
    assertEquals(Float.NaN, period.getProcessor().getf(84, 60));
    assertEquals(2, period.getCalibration().pixelWidth, 1e-6);
    assertEquals("µm", period.getCalibration().getUnit());
  }

  @Test
  void aCohortTakesStacksAndFoldersOfFramesAlike() throws IOException {
    Files.copy(sample("movie"), in.resolve("stack.tif"));
    ImageStack stack = IJ.openImage(sample("movie").toString()).getStack();
    Path frames = Files.createDirectory(in.resolve("frames"));
    for (int i = 1; i <= stack.size(); i++) {
      Files.write(
          frames.resolve("t" + i + ".tif"),
          new FileSaver(new ImagePlus("", stack.getProcessor(i))).serialize());
    }
    Table summary = UNDULA.runAll("rhythm-maps", in, out, Map.of("rate", "1/h"));
    assertArrayEquals(
        new double[] {24 * 3600, 24 * 3600}, summary.column("period_s").toArray(), 900);
    assertEquals(
        -1, Files.mismatch(out.resolve("frames/summary.csv"), out.resolve("stack/summary.csv")));
  }
}
