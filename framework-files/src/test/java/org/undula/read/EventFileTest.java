package org.undula.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Event;
import org.undula.data.Signal;

class EventFileTest {
  @TempDir Path folder;
  private final Job job = Job.create();

  private List<Event> read(String text) throws IOException {
    return EventFile.read(Files.writeString(folder.resolve("events.txt"), text), job);
  }

  @Test
  void readsABidsTableInTheOrderOfTime() throws IOException {
    assertEquals(
        List.of(new Event(-0.5, 0, "7"), new Event(2, 1.5, "go, left")),
        read(
            "onset\tduration\ttrial_type\tvalue\n2\t1.5\tgo, left\t1\n-0.5\tn/a\tn/a\t7\nn/a\t0\tx\t1\n"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Onset,Duration,Trial Type\n1.5,2,go\n",
        "Events of Ann, day 1\nTime,09:30\n\nonset,duration,trial_type\n1.5,2,go\n",
        "sep=;\r\nStart (ms);Stop (ms);Behaviour\r\n1500;3500;go\r\n",
        "onset_s\tduration_s\ttrial-type\r1,5\t2\tgo\r",
        "\ufeff\"start time\",\"end time\",\"Condition\"\n1.5,3.5,go"
      })
  void headingsMayBeSpelledAsPeopleDoAndStandBelowATitle(String table) throws IOException {
    assertEquals(List.of(new Event(1.5, 2, "go")), read(table));
  }

  @Test
  void headingsThatNameNoOnsetAreNotPassedOver() {
    assertThrows(UndulaException.class, () -> read("sample,length,label\n128,256,go\n"));
  }

  @Test
  void aStudyTableTakesRatesWithUnitsAndEventsFromItsOwnFolder() throws IOException {
    Files.writeString(folder.resolve("marks.csv"), "");
    List<Sheet.Row> rows =
        Sheet.read(
            Files.writeString(
                folder.resolve("study.csv"),
                "My study\n\nFile;Rate;Time unit;Events\na.csv;1/h;h;marks.csv\nb.csv;12,5\n"),
            "file");
    ReadOptions first = rows.get(0).readOptions(ReadOptions.defaults());
    assertEquals(1 / 3600.0, first.rateHz().orElseThrow(), 1e-15);
    assertEquals("h", first.get(ReadSetting.TIME_UNIT).orElseThrow());
    assertEquals(
        folder.resolve("marks.csv").toString(), first.get(ReadSetting.EVENTS).orElseThrow());
    assertEquals(12.5, rows.get(1).readOptions(ReadOptions.defaults()).rateHz().orElseThrow());
    assertEquals(5, rows.get(1).number());
  }

  @Test
  void aMarkBetweenThousandsIsNotTakenForADecimalMark() {
    assertThrows(UndulaException.class, () -> read("onset\tlabel\n1.5\tgo\n1,300\tgo\n"));
  }

  @Test
  void readsEpisodes() throws IOException {
    assertEquals(List.of(new Event(1, 3, "")), read("start_s,end_s,steps\n1,4,6\n"));
  }

  @Test
  void readsAudacityLabelsWithDecimalCommasAndFrequencies() throws IOException {
    assertEquals(
        List.of(new Event(0.5, 0.25, "call"), new Event(2, 0, "")),
        read("0,500000\t0,750000\tcall\r\n\\\t100,0\t900,0\r\n2,000000\t2,000000\t\r\n"));
  }

  @Test
  void namesTheRowOfAnEventThatEndsBeforeItBegins() {
    String message =
        assertThrows(UndulaException.class, () -> read("start_s,end_s\n1,2\n5,4\n")).getMessage();
    assertTrue(message.startsWith("Row 3"), message);
  }

  @Test
  void aSignalKeepsItsEventsWhenCutOrGivenOtherChannels() {
    List<Event> events = List.of(new Event(1, 0, "a"), new Event(3, 0, "b"));
    Signal signal = Signal.of(new double[4], 1).withEvents(List.of(events.get(1), events.get(0)));
    assertEquals(events, signal.slice(2, 4).withChannels(signal.slice(0, 2).channels()).events());
  }

  @Test
  void eventsWithoutAnOnsetAreCountedInAWarning() throws IOException {
    assertEquals(1, read("onset,label\n1,go\nn/a,go\nNaN,stop\n").size());
    assertEquals(
        List.of("Left out for want of an onset: 2 events of events.txt, the first in row 3."),
        job.warnings());
  }
}
