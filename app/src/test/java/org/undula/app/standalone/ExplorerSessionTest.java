package org.undula.app.standalone;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.geom.Point2D;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Job;
import org.undula.Result;
import org.undula.StepRecord;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.app.Main;
import org.undula.app.Terminal;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.figure.Drawing;
import org.undula.figure.Figure;
import org.undula.figure.Panel;
import org.undula.fiji.explorer.Exports;
import org.undula.fiji.explorer.Navigation;
import org.undula.fiji.explorer.Probe;
import org.undula.fiji.explorer.Session;
import org.undula.fiji.history.Datum;
import org.undula.fiji.history.Derivation;
import org.undula.fiji.history.ReadFields;
import org.undula.operator.OperatorInfo;
import org.undula.read.ReadOptions;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

/** The explorer without a screen. */
class ExplorerSessionTest {
  private static final UndulaService UNDULA = TestUndula.service();

  private static Session on(Signal signal, String steps) {
    return new Session(UNDULA, Datum.given(signal, "test"), steps);
  }

  @Test
  void aChangeRunsOnlyTheStepsFromItOn() {
    Session session = on(TestSignals.tones(50, 20, 5, 11), "detrend | stft length=3 | ridge");
    Result before = session.result();
    session.change(session.setup().with(2, "count", "2"));
    assertSame(before.tfr(), session.result().tfr());
    assertEquals(2, session.result().ridges().size());
    session.change(session.setup().with(1, "length", "2"));
    assertSame(before.signal(), session.result().signal());
    assertEquals(0.2, session.result().tfr().timeSpreadSeconds(0), 1e-12);
    session.undo();
    session.undo();
    assertEquals(before.pipeline(), session.result().pipeline());
    session.redo();
    assertEquals(2, session.result().ridges().size());
  }

  @Test
  void aChangeToTheLastStepOfAStudyKeepsItsMembersTransforms() {
    Channel tone = TestSignals.tones(50, 20, 5, 11).only();
    Signal two = Signal.of(50, List.of(tone.withName("a"), tone.withName("b")));
    Session session = on(two, "stft length=3 | ridge");
    session.change(session.setup().showing(""));
    Result before = session.result().member("b");
    session.change(session.setup().with(1, "count", "2"));
    assertSame(before.tfr(), session.result().member("b").tfr());
    assertEquals(2, session.result().member("b").ridges().size());
  }

  @Test
  void anOperatorsOwnFigureIsShown() {
    Session session = on(TestSignals.tones(50, 20, 1, 11), "activity-pattern");
    session.settle();
    assertEquals(
        session.result().get(Figure.class).columns().get(0).stream().map(Panel::title).toList(),
        session.drawing().orElseThrow().places().stream().map(at -> at.panel().title()).toList());
  }

  @Test
  void aResultIsShownAsItIsAndKeepsItsNameWhenItIsTuned() {
    Signal signal = TestSignals.tones(50, 20, 1, 11);
    Result given = UNDULA.run("activity-pattern", signal);
    Session session = new Session(UNDULA, Datum.given(signal, "test"), given);
    assertSame(given, session.result());
    session.change(session.setup().with(0, "drop", "0"));
    assertEquals("activity-pattern", session.result().pipeline().name());
  }

  @Test
  void workThatIsNoLongerWantedIsCancelled() {
    ThirdPartyOperator.WAITING.set(false);
    Session session =
        on(
            TestSignals.tones(50, 20, 5),
            OperatorInfo.of(ThirdPartyOperator.class).id() + " endless=true");
    Screen.await(
        "the work", () -> Optional.of(true).filter(any -> ThirdPartyOperator.WAITING.get()));
    session.change(session.setup().with(0, "endless", "false"));
    assertEquals(1, session.result().signal().only().get(0));
  }

  @Test
  void aWrongValueIsNamedAndThePictureStays() {
    Session session = on(TestSignals.tones(50, 20, 5), "stft");
    session.settle();
    session.change(session.setup().with(0, "length", "long"));
    session.settle();
    assertTrue(session.complaint().contains("must be a number"), session.complaint());
    assertTrue(session.drawing().isPresent());
    assertThrows(UndulaException.class, session::result);
  }

  @Test
  void aLongRecordIsDrawnFromPartsAndZoomsToSingleCycles() {
    Session session =
        on(
            TestSignals.sampled(8000, 400, t -> Math.cos(2 * Math.PI * (t < 200 ? 440 : 880) * t)),
            "stft length=0.05 hop=0.002");
    session.result();
    new Navigation(session).showTimes(300, 0.01);
    session.settle();
    assertFalse(session.result().tfr().isInMemory());
    Drawing drawing = session.drawing().orElseThrow();
    Drawing.Place image = drawing.places().get(1);
    String text =
        Probe.at(
                drawing,
                image.box().getCenterX(),
                image.box().getMaxY() - image.y().share(880) * image.box().getHeight())
            .orElseThrow()
            .text();
    assertTrue(text.startsWith("Time 300.005"), text);
    assertEquals(1, Double.parseDouble(text.replaceFirst(".*value ", "")), 0.05);
  }

  @ParameterizedTest
  @ValueSource(strings = {"steps.groovy", "steps.py", "steps.yaml"})
  void whatIsExportedGivesTheNumbersThatWereShown(String name, @TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("two.csv");
    Files.write(
        file,
        Stream.concat(
                Stream.of("a,it's b"),
                IntStream.range(0, 600)
                    .mapToObj(
                        i -> Math.cos(0.3 * i) + "," + (2 * Math.cos(0.5 * i) + Math.cos(1.7 * i))))
            .toList());
    ReadOptions options = ReadOptions.defaults().withRate(20);
    Job job = Job.create();
    Datum opened =
        Derivation.byHand(
                new StepRecord(
                    ReadFields.opening(file, options), 0, List.of(UNDULA.open(file, options, job))),
                "a file",
                "two",
                List.of(),
                job)
            .outputs()
            .get(0);
    Session session = new Session(UNDULA, opened, "sst | ridge");
    new Navigation(session).stepMember(-1);
    session.result();
    session.pin(new Point2D.Double(15, 5.4), false);
    session.result();
    session.region(
        List.of(new Point2D.Double(0, 4), new Point2D.Double(5, 4), new Point2D.Double(5, 7)),
        false);
    Exports exports = new Exports(session);
    exports.results(folder.resolve("shown"));
    assertEquals(List.of(), exports.steps(folder.resolve(name)));

    String steps = folder.resolve(name).toString();
    Path again = folder.resolve("again");
    StringWriter errors = new StringWriter();
    String[] command =
        name.endsWith(".yaml")
            ? new String[] {
              "run", steps, file.toString(), "--rate", "20", "--out", again.toString()
            }
            : new String[] {
              "script", steps, "--param", "input=" + file, "--param", "output=" + again
            };
    assertEquals(
        0,
        Main.run(
            command,
            new Terminal(new PrintWriter(new StringWriter()), new PrintWriter(errors), false)),
        errors::toString);
    assertEquals(
        1.7 * 20 / (2 * Math.PI), session.result().ridges().get(0).frequency().median(), 0.02);
    for (String table : List.of("ridges.csv", "components.csv")) {
      assertEquals(
          Files.readString(folder.resolve("shown").resolve(table)),
          Files.readString(again.resolve(table)));
    }
  }
}
