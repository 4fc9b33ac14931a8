package org.undula.app;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.FrontEnd;
import org.undula.Job;
import org.undula.Remedy;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.read.ReadOptions;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;
import org.w3c.dom.Document;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;

/** Figures and TFRs that leave the program, and come back. */
class ExportsTest {
  private static final UndulaService UNDULA = TestUndula.service();
  private static final Signal TONES = TestSignals.tones(50, 10, 3, 11);

  @TempDir Path folder;

  @Test
  void vectorFiguresHoldTheirTextAsTextAtTheWidthAskedFor() throws Exception {
    Result result =
        TestUndula.run(
            "stft | ridge", TONES.withChannels(List.of(TONES.only().withName("<a> & \u00b5"))));
    UNDULA.save(
        result, folder, Map.of("figure", "svg,pdf", "style", Map.of("width", "4in", "font", 7)));
    Document svg =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("figure.svg").toFile());
    assertTrue(svg.getDocumentElement().getTextContent().contains("<a> & \u00b5"));
    assertEquals(
        288,
        Double.parseDouble(svg.getDocumentElement().getAttribute("width").replace("pt", "")),
        0.2);
    try (PDDocument pdf = Loader.loadPDF(folder.resolve("figure.pdf").toFile())) {
      assertEquals(288, pdf.getPage(0).getMediaBox().getWidth(), 0.2);
      assertTrue(new PDFTextStripper().getText(pdf).contains("Time (s)"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"stft", "sst", "cwt", "stft | tfr-mask fmax=6", "cwt | tfr-crop fmax=6"})
  void aSavedComplexTfrHasTheSameCellsAndTheSameInverse(String steps) {
    Result result = TestUndula.run(steps, TONES);
    UNDULA.save(result, folder, Map.of("tfr", "complex"));
    Tfr opened = UNDULA.openTfr(folder.resolve("tfr.npz"));
    assertEquals(result.tfr().blockAt(0).imaginary(9, 7), opened.blockAt(0).imaginary(9, 7));
    assertArrayEquals(
        result.tfr().invert(Job.create()).only().toArray(),
        opened.invert(Job.create()).only().toArray(),
        1e-5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"stft", "wigner"})
  void anotherLibraryReadsTheMatlabFile(String steps) throws IOException {
    Result result = TestUndula.run(steps, TONES);
    UNDULA.save(result, folder, Map.of("tfr", "mat"));
    Tfr tfr = result.tfr();
    try (MatFile file = Mat5.readFromFile(folder.resolve("tfr.mat").toFile())) {
      Matrix values = file.getMatrix("values");
      assertArrayEquals(new int[] {tfr.bins(), tfr.frames()}, values.getDimensions());
      assertEquals(tfr.isComplex(), values.isComplex());
      int last = tfr.frames() - 1;
      assertEquals(
          tfr.blockAt(last).real(last - tfr.blockAt(last).firstFrame(), 7),
          values.getFloat(7, last));
      if (tfr.isComplex()) {
        assertEquals(tfr.blockAt(0).imaginary(9, 7), values.getImaginaryFloat(7, 9));
      }
      assertEquals(tfr.frequency().toArray()[7], file.getMatrix("frequency_hz").getDouble(7));
      assertEquals(tfr.time().toArray()[last], file.getMatrix("time_s").getDouble(last));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tfr.tif", "tfr.npz"})
  void aSavedTfrIsTheInputOfALaterRun(String name) throws IOException {
    UNDULA.save(
        TestUndula.run("stft length=3", TONES), folder.resolve("first"), Map.of("tfr", "complex"));
    StringWriter errors = new StringWriter();
    assertEquals(
        0,
        Main.run(
            new String[] {
              "run",
              "ridge fmin=6",
              folder.resolve("first").resolve(name).toString(),
              "--out",
              folder.resolve("second").toString()
            },
            new Terminal(new PrintWriter(new StringWriter()), new PrintWriter(errors), false)),
        errors::toString);
    assertEquals(
        11,
        Double.parseDouble(
            Files.readAllLines(folder.resolve("second/ridges.csv")).get(200).split(",", -1)[1]),
        0.01);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tfr.tif", "tfr.npz"})
  void aTruncatedTfrIsRefused(String name) throws IOException {
    UNDULA.save(TestUndula.run("stft", TONES), folder, Map.of("tfr", "complex"));
    byte[] whole = Files.readAllBytes(folder.resolve(name));
    Files.write(folder.resolve(name), Arrays.copyOf(whole, whole.length / 2));
    assertThrows(UndulaException.class, () -> UNDULA.openTfr(folder.resolve(name)));
  }

  @Test
  void eachFrontEndWordsARemedyInItsOwnTerms() {
    String message = "Give --rate HZ, or --time-unit ms for 'a--b'.";
    assertEquals(
        "Give the field 'Sample rate', or time-unit=ms in the field 'Other options' for 'a--b'.",
        FrontEnd.DIALOG.reword(message));
    assertEquals(
        "Give the option rate=HZ, or reading=[time-unit=ms] for 'a--b'.",
        FrontEnd.MACRO.reword(message));
  }

  @Test
  void anErrorOfAReaderKeepsItsRemedies(@TempDir Path place) throws IOException {
    Path file = Files.writeString(place.resolve("bare.csv"), "x\n1\n3\n2\n5\n");
    assertEquals(
        List.of(Remedy.RATE),
        assertThrows(
                UndulaException.class,
                () -> UNDULA.open(file, ReadOptions.defaults(), Job.create()))
            .remedies());
    Remedy own = new Remedy("sheet", "traces");
    UndulaException cause = UndulaException.of("Give ", own, ".");
    UndulaException inStep = new UndulaException("Step 2: " + cause.getMessage(), cause);
    assertEquals("Step 2: Give --sheet traces.", inStep.getMessage());
    assertEquals(List.of(own), inStep.remedies());
    assertEquals("Step 2: Give the option sheet=traces.", FrontEnd.SCRIPT.explain(inStep));
  }
}
