package org.undula.io.read;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.undula.io.read.Fixtures.format;
import static org.undula.io.read.Fixtures.rows;
import static org.undula.io.read.Opened.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undula.data.Signal;
import org.undula.data.Table;

class LongTableTest {
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("a.csv"), text);
  }

  private static double value(int track, int frame) {
    return 1000 * track + frame * 37 % 101 + 0.5;
  }

  private static double[] track(int track, int frames, IntPredicate present) {
    return IntStream.range(0, frames)
        .mapToDouble(i -> present.test(i) ? value(track, i) : Double.NaN)
        .toArray();
  }

  @Test
  void shuffledSpotsGiveEachTrackItsOwnStartEndAndGaps() throws IOException {
    List<IntPredicate> present =
        List.of(i -> i < 40, i -> i >= 10 && (i < 20 || i > 25), i -> i > 45);
    List<String> lines = new ArrayList<>(List.of("ID9,9,,1.5,0,0,7", "ID8,8,,1.5,600,1,7"));
    for (int k = 0; k < 180; k++) {
      if (present.get(k / 60).test(k % 60)) {
        lines.add(
            format(
                "ID%d,%<d,%d,2.5,%d,%d,%s",
                100 + k, 5 * (k / 60), k % 60 * 600, k % 60, value(k / 60, k % 60)));
      }
    }
    Collections.shuffle(lines, new Random(1));
    Path file =
        file(
            "LABEL,ID,TRACK_ID,POSITION_X,POSITION_T,FRAME,MEAN_INTENSITY_CH1\nLabel,Spot ID,Track ID,X,T,Frame,Mean intensity ch1\nLabel,Spot ID,Track ID,X,T,Frame,Mean ch1\n,,,(micron),(sec),,(counts)\n"
                + String.join("\n", lines));
    assertEquals(6, Opened.of(file).channels().size());
    for (String measure : List.of("MEAN_INTENSITY_CH1", "7", "mean intensity ch1")) {
      Opened opened = Opened.of(file, "channel=" + measure);
      assertEquals("track 10 MEAN_INTENSITY_CH1 (counts)", opened.channels().get(2));
      assertEquals(1 / 600.0, opened.rate(), 1e-15);
      opened.assertWarned("no track or no time: 2 of");
      for (int i = 0; i < 3; i++) {
        assertArrayEquals(track(i, 60, present.get(i)), opened.values(i));
      }
    }
    assertEquals(2, Opened.of(file, "channel=track 5").channels().size());
  }

  @Test
  void trackMatesTracksAreAnalysedByTheirIntensityAndKeepTheirPlaces() throws IOException {
    Path file =
        file(
            "TRACK_ID,QUALITY,POSITION_X,POSITION_Y,FRAME,MEAN_INTENSITY_CH1,MEAN_INTENSITY_CH2\n"
                + rows(
                    80,
                    k ->
                        format(
                            "%d,9,%d,%d,%d,5,6",
                            k / 40, 100 * (k / 40) + k % 40, 7 + k / 40, k % 40)));
    Signal usual = Opened.signal(file, "rate=1");
    assertEquals(
        List.of("track 0 MEAN_INTENSITY_CH1", "track 1 MEAN_INTENSITY_CH1"), usual.names());
    for (Signal signal :
        List.of(usual, Opened.signal(file, "rate=1", "channel=MEAN_INTENSITY_CH2"))) {
      Table places = Table.of("places", signal.labels().of(signal.names()));
      assertArrayEquals(new double[] {19.5, 119.5}, places.column("x").toArray(), 1e-9);
      assertArrayEquals(new double[] {7, 8}, places.column("y").toArray(), 1e-9);
    }
  }

  @Test
  void aTotalBelowNumberedTracksIsNoTrack() throws IOException {
    Opened opened =
        Opened.of(
            file(
                "TRACK_ID,FRAME,MEAN_INTENSITY_CH1\n"
                    + rows(80, k -> format("%d,%d,%s", k / 40, k % 40, value(k / 40, k % 40)))
                    + "\nTotal,1560,4200\n"),
            "rate=1");
    assertEquals(2, opened.channels().size());
    assertEquals(40, opened.values(1).length);
    opened.assertWarned("summary row");
  }

  @Test
  void cellProfilersObjectsFollowTheirTrackingLabelsAndNeedARate() throws IOException {
    Path file =
        file(
            "ImageNumber,ObjectNumber,Intensity_MeanIntensity_GFP,TrackObjects_Label_50\n"
                + rows(
                    120,
                    k ->
                        format(
                            "%d,%d,%s,%d",
                            1 + k / 3,
                            1 + k % 3,
                            value((k + k / 3) % 3, k / 3),
                            1 + (k + k / 3) % 3)));
    assertRefused("--rate", file);
    Opened opened = Opened.of(file, "rate=1/10min");
    assertEquals(List.of("track 1", "track 2", "track 3"), opened.channels());
    assertArrayEquals(track(2, 40, i -> true), opened.values(2));
  }

  @Test
  void aTidyTableIsSplitByAsManyColumnsAsItTakes() throws IOException {
    Opened opened =
        Opened.of(
            file(
                "\"\",\"genotype\",\"mouse\",\"hour\",\"activity\"\n"
                    + rows(
                        200,
                        k ->
                            format(
                                "\"%d\",\"%s\",%d,%d,%s",
                                k + 1,
                                k < 100 ? "wt" : "ko",
                                1 + k / 50 % 2,
                                k % 50,
                                value(k / 50, k % 50)))));
    assertEquals(
        List.of("wt mouse 1", "wt mouse 2", "ko mouse 1", "ko mouse 2"), opened.channels());
    assertEquals(1 / 3600.0, opened.rate(), 1e-15);
    assertArrayEquals(track(3, 50, i -> true), opened.values(3));
  }

  @Test
  void aFirstTrackLongerThanTheLinesThatShowTheLayoutIsStillOneOfSeveral() throws IOException {
    Opened opened =
        Opened.of(
            file(
                "time_s,leg,x\n"
                    + rows(
                        3000,
                        k ->
                            k % 1500 / 10.0
                                + (k < 1500 ? ",left," : ",right,")
                                + value(k / 1500, k % 1500))),
            "rate=10");
    assertArrayEquals(track(1, 1500, i -> true), opened.values(1));
  }

  @Test
  void withoutAnyTimeTheRateDoesNotJoinCellsEndToEnd() throws IOException {
    Path file = file("cell,value\n" + rows(90, k -> k / 30 + "," + value(k / 30, k % 30)));
    assertArrayEquals(track(2, 30, i -> true), Opened.of(file, "rate=1").values(2));
    assertEquals(90, Opened.of(file, "rate=1", "track-column=none").values(1).length);
  }

  @Test
  void wellsReadInTurnShareOneGrid() throws IOException {
    Opened opened =
        Opened.of(
            file(
                "well,time (s),counts\n"
                    + rows(
                        120,
                        k ->
                            format(
                                "A%d,%d,%s",
                                1 + k % 4, k / 4 * 600 + k % 4 * 20, value(k % 4, k / 4)))));
    assertEquals(1 / 600.0, opened.rate(), 1e-15);
    assertArrayEquals(track(3, 30, i -> true), opened.values(3));
    opened.assertWarned("10% of a step");
  }

  @Test
  void aTrackThatDividesIsMissingWhereItIsTwo() throws IOException {
    Opened opened =
        Opened.of(
            file(
                "track_id,time_s,x\n"
                    + rows(60, k -> "4," + (k < 50 ? k : k - 10) + "," + value(0, k))));
    assertArrayEquals(track(0, 50, i -> i < 40), opened.values(0));
    opened.assertWarned("division");
  }

  @Test
  void labelsOfStretchesDoNotSplitOneRecording() throws IOException {
    Opened opened =
        Opened.of(
            file(
                "time_s,subject,trial,activity,x\n"
                    + rows(
                        90,
                        k ->
                            format(
                                "%d,7,%d,%s,%s",
                                k, k / 30, k / 10 % 2 == 0 ? "sit" : "walk", value(0, k)))),
            "channel=x");
    assertArrayEquals(track(0, 90, i -> true), opened.values(0));
  }

  @Test
  void aColumnOfAnyNameThatChangesAsTheTimeRestartsNamesTheTracks() throws IOException {
    assertArrayEquals(
        track(2, 40, i -> true),
        Opened.of(
                file(
                    "n,time_s,x\n"
                        + rows(120, k -> k / 40 + "," + k % 40 + "," + value(k / 40, k % 40))))
            .values(2));
  }

  @Test
  void tracksWithFrameNumbersUnderAnyHeadingsAreNotJoined() throws IOException {
    for (String header : List.of("Track n°,Slice n°,x\n", "Spur,Bild,Wert\n", "")) {
      Opened opened =
          Opened.of(
              file(
                  header
                      + rows(
                          120,
                          k -> (k / 40 + 1) + "," + (k % 40 + 1) + "," + value(k / 40, k % 40))),
              "rate=2");
      assertEquals(3, opened.channels().size());
      assertArrayEquals(track(2, 40, i -> true), opened.values(2));
    }
  }

  @Test
  void aCounterThatCyclesBesideACoarseClockIsNotTakenForTracks() throws IOException {
    Path file =
        file(
            "timestamp,id,x\n"
                + rows(3000, k -> (1_700_000_000 + k / 50) + "," + k % 256 + "," + value(0, k)));
    assertRefused("--track-column none", file);
    assertEquals(50, Opened.of(file, "track-column=none").rate(), 0.1);
  }
}
