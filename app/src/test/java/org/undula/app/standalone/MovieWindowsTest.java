package org.undula.app.standalone;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.VirtualStack;
import ij.WindowManager;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.text.TextWindow;
import java.awt.Frame;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.undula.Result;
import org.undula.movie.RhythmMaps;
import org.undula.sample.SampleFiles;

/** Movies in ImageJ, from macros. */
final class MovieWindowsTest extends WithImageJ {
  private ImagePlus sample(String name) {
    macro("run('Open Sample...', 'sample=" + name + "');");
    return newest();
  }

  private static double[] periodsInHours() {
    return Arrays.stream(
            ResultsTable.getResultsTable("members of made-up-movie").getColumn("period_s"))
        .map(seconds -> seconds / 3600)
        .toArray();
  }

  @Test
  void aVirtualStackGivesMapsThatCanBeMeasuredAndSavedAsAFigure() throws IOException {
    ImagePlus loaded = IJ.openImage(SampleFiles.resolve(context, "sample:spiral"));
    VirtualStack onDisk =
        new VirtualStack(loaded.getWidth(), loaded.getHeight(), null, folder.toString());
    for (int frame = 1; frame <= loaded.getStackSize(); frame++) {
      IJ.saveAsTiff(
          new ImagePlus("", loaded.getStack().getProcessor(frame)),
          folder.resolve(frame + ".tif").toString());
      onDisk.addSlice(frame + ".tif");
    }
    ImagePlus movie = new ImagePlus("made-up-spiral", onDisk);
    movie.setCalibration(loaded.getCalibration());
    movie.show();
    assertTrue(movie.getStack().isVirtual());
    Roi own = new Roi(1, 1, 5, 5);
    movie.setOverlay(new Overlay(own));
    macro(select(movie) + "run('Waves...', ' ');");
    ImagePlus period = WindowManager.getImage("Period of made-up-spiral");
    assertEquals(20, period.getProcessor().getf(40, 64), 0.5);
    assertEquals(Float.NaN, period.getProcessor().getf(1, 1));
    assertEquals(5, period.getCalibration().pixelWidth, 1e-6);
    assertEquals(
        7.5, WindowManager.getImage("Speed of made-up-spiral").getProcessor().getf(104, 64), 0.75);
    assertTrue(movie.getOverlay().contains(own));
    assertEquals(
        1,
        Stream.of(movie.getOverlay().toArray())
            .filter(roi -> "spiral centre".equals(roi.getName()))
            .count());
    Path figure = folder.resolve("map.svg");
    macro(select(period) + "run('Save Figure...', 'file=" + quoted(figure) + "');");
    assertMentions("Period (s)", Files.readString(figure));
    Screen.photograph("waves");
  }

  @Test
  void thePixelMapsHaveAFigureToo() throws IOException {
    ImagePlus movie = sample("movie");
    ImagePlus period =
        macro(
            select(movie)
                + "run('Oscillation Maps of a Movie...', 'fmin=1/30h fmax=1/20h scale=period-h bin=4');");
    assertEquals(24, period.getProcessor().getf(3, 9), 0.3);
    Path figure = folder.resolve("map.svg");
    macro(select(period) + "run('Save Figure...', 'file=" + quoted(figure) + "');");
    assertMentions("Period (h)", Files.readString(figure));
  }

  @Test
  void cellsTakeTheColoursOfTheirVerdictsAndPhases() throws IOException {
    ImagePlus movie = sample("movie");
    sample("movie-labels");
    macro(select(movie) + "run('Cell Rhythms...', 'cells=made-up-movie-labels.tif');");
    macro(select(movie) + "run('Colour Cells...', 'measure=verdict');");
    Overlay overlay = movie.getOverlay();
    assertEquals(overlay.get("1").getFillColor(), overlay.get("9").getFillColor());
    assertNotEquals(overlay.get("1").getFillColor(), overlay.get("12").getFillColor());
    Path figure = folder.resolve("verdicts.svg");
    ImagePlus phases =
        macro(
            select(movie)
                + "run('Save Figure...', 'file="
                + quoted(figure)
                + "'); run('Phase Movie of Cells');");
    assertMentions("1 yes", Files.readString(figure));
    // Cell 5 peaks at 6 h, and then every 24 h.
    assertEquals(0, phases.getStack().getProcessor(1 + 54).getf(12, 36), 0.1);
    assertEquals(Math.PI / 2, phases.getStack().getProcessor(1 + 60).getf(12, 36), 0.1);
    assertEquals(Float.NaN, phases.getStack().getProcessor(55).getf(84, 60));
  }

  @Test
  void theRoiManagerMakesMembersAndTheSavedStepsRepeatThem() throws IOException {
    ImagePlus movie = sample("movie");
    Path steps = folder.resolve("steps.ijm");
    macro(
        select(movie)
            + "makeOval(4, 4, 16, 16); roiManager('add'); makeOval(4, 52, 16, 16); roiManager('add'); run('Cell Rhythms...', ' '); run('Save Steps...', 'file="
            + quoted(steps)
            + "');");
    double[] first = periodsInHours();
    assertArrayEquals(new double[] {22, 26}, first, 0.3);
    assertArrayEquals(
        new double[] {24, 120},
        ResultsTable.getResultsTable("members of made-up-movie").getColumn("y"),
        1e-9);
    ((TextWindow) WindowManager.getFrame("members of made-up-movie")).close(false);
    macro(select(movie) + Files.readString(steps));
    assertArrayEquals(first, periodsInHours());
  }

  @Test
  void anUnknownIntervalLabelsOfAnotherSizeAndASingleFrameAreRefused() {
    ImagePlus movie = sample("movie");
    ImagePlus small = macro("newImage('small', '8-bit black', 20, 20, 1);");
    assertMentions("single frame", refusal(select(small) + "run('Rhythm Maps...', ' ');"));
    assertMentions(
        "20 x 20 pixels", refusal(select(movie) + "run('Cell Rhythms...', 'cells=small');"));
    movie.getCalibration().frameInterval = 0;
    assertMentions("no frame interval", refusal(select(movie) + "run('Rhythm Maps...', ' ');"));
    movie.getCalibration().frameInterval = 1;
    assertMentions("exactly 1 s", refusal(select(movie) + "run('Rhythm Maps...', ' ');"));
    macro(select(movie) + "run('Rhythm Maps...', 'frame_interval=30min');");
    assertEquals(
        11 * 3600,
        WindowManager.getImage("Period of made-up-movie").getProcessor().getf(12, 12),
        400);
  }

  @Test
  void aSlowBandKeepsThePixelMapsOffItsEdge() {
    ImagePlus period =
        macro(
            "newImage('slice', '32-bit black', 4, 4, 96); run('Macro...', 'code=v=600*exp(-z/25)-600*exp(-z/5)+20*cos(2*PI*z/24) stack');"
                + "run('Oscillation Maps of a Movie...', 'fmin=1/30h fmax=1/20h scale=period-h rate=1/h');");
    // The outermost bins of the band are at 20.5 and 28.4 h.
    float hours = period.getProcessor().getf(1, 1);
    assertTrue(hours > 22 && hours < 27, hours + " h");
  }

  @Test
  void theExplorerOpensOnAMovieWithoutCellsAndShowsItsMaps() {
    ImagePlus movie = sample("movie");
    macro(select(movie) + "run('Explorer');");
    Screen.await(
        "the map",
        () -> Optional.ofNullable(movie.getOverlay()).map(overlay -> overlay.get("Period")));
    Stream.of(Frame.getFrames())
        .filter(frame -> frame.getName().equals("undula-explorer"))
        .forEach(frame -> Screen.onEventThread(frame::dispose));
    assertEquals(24 * 3600, windows.get(movie, RhythmMaps.class).period().median(), 900);
  }

  @Test
  void aScriptGetsTheBeatsOfEachSquareAndTheirColours() {
    ImagePlus movie = sample("beating");
    Result result =
        undula.run("contractions", windows.movie(Map.of("movie", movie, "cells", "grid of 48")));
    assertArrayEquals(
        new double[] {50, 50}, result.table("members").column("beats_per_min").toArray(), 0.5);
    windows.show(result);
    assertTrue(movie.getOverlay().get("r1c2").getFillColor().getAlpha() > 0);
  }

  @Test
  void aHyperstackIsTakenInItsCurrentChannel() {
    macro(
        "newImage('two', '16-bit composite-mode', 8, 8, 2, 1, 64); run('Macro...', 'code=v=500+100*cos(2*PI*floor(z/2)/(8-3*(z%2)))+20*random stack');"
            + "Stack.setChannel(2); run('Rhythm Maps...', 'frame_interval=2s');");
    assertEquals(10, WindowManager.getImage("Period of two").getProcessor().getf(4, 4), 0.1);
  }

  @Test
  void aKymographGivesTheSpeedOfItsWaves() {
    macro(
        "newImage('line', '32-bit black', 120, 100, 1); run('Macro...', 'code=v=cos(2*PI*(y/10+x/40))+random');"
            + "run('Waves...', 'kymograph=down frame_interval=2s');");
    ResultsTable summary = ResultsTable.getResultsTable("summary of line");
    assertEquals(2, summary.getValue("speed", 0), 0.1);
    assertEquals(180, summary.getValue("direction_deg", 0), 1);
  }
}
