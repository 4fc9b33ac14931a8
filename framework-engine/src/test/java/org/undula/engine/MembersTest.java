package org.undula.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scijava.Context;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Members;
import org.undula.Result;
import org.undula.Selection;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.data.Channel;
import org.undula.data.Data;
import org.undula.data.Labels;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.figure.Figure;
import org.undula.figure.Panel;
import org.undula.kind.DataKind;
import org.undula.kind.Measures;
import org.undula.operator.Filter;
import org.undula.operator.Intake;
import org.undula.operator.Measure;
import org.undula.operator.Takes;
import org.undula.pipeline.Plan;
import org.undula.study.Ensemble;
import org.undula.write.SaveOptions;

/** Channel {@code ci} holds the constant i, so every expected value is a small sum. */
public class MembersTest {
  private static final UndulaService UNDULA =
      new Context(UndulaService.class).service(UndulaService.class);
  private static final Map<String, Integer> RUNS = new ConcurrentHashMap<>();
  private static final int COUNT = 20;
  private static final Signal CELLS =
      Signal.of(
          1,
          IntStream.range(0, COUNT)
              .mapToObj(
                  i ->
                      Channel.of(
                          "c" + i, "mV", DoubleStream.generate(() -> i).limit(2000).toArray()))
              .toList());

  /** Adds a number, counts its runs by that number, and fails on one channel if told to. */
  @Plugin(type = Filter.class, name = "add")
  @Takes(Intake.ONE_CHANNEL)
  public static final class Add extends Filter {
    @Parameter private int by = 1;
    @Parameter private String fail = "";

    @Override
    protected Signal filter(Signal input, Job job) {
      RUNS.merge("add" + by, 1, Integer::sum);
      Channel channel = input.only();
      if (channel.name().equals(fail)) {
        throw new UndulaException("It is bad.");
      }
      job.warn("Added " + "i".repeat(by) + ".");
      return input.withChannels(
          List.of(
              Channel.of(
                  channel.name(),
                  channel.unit(),
                  Arrays.stream(channel.toArray()).map(x -> x + by).toArray())));
    }
  }

  /** Declares nothing, as a released plugin, and renames its channels before it asks for one. */
  @Plugin(type = Filter.class, name = "rename")
  public static class Rename extends Filter {
    @Override
    protected Signal filter(Signal input, Job job) {
      Signal renamed =
          input.withChannels(
              input.channels().stream().map(own -> own.withName(own.name() + "'")).toList());
      return renamed.withChannels(List.of(renamed.only()));
    }
  }

  /** Declares that it is never to be split. */
  @Plugin(type = Filter.class, name = "rename-all")
  @Takes(Intake.ALL_CHANNELS)
  public static final class RenameAll extends Rename {}

  /** Data of a third party. */
  public record Level(double value) implements Data {}

  /** Declares its measure. */
  @Plugin(type = DataKind.class)
  public static final class LevelKind extends DataKind<Level> {
    public LevelKind() {
      super(Level.class);
    }

    @Override
    public void measure(Level level, Selection selection, Measures into) {
      into.put("level_mv", level.value(), "mV");
    }
  }

  /** Gives the mean. */
  @Plugin(type = Measure.class, name = "level")
  public static final class Mean extends Measure {
    @Parameter
    @Takes(Intake.ONE_CHANNEL)
    private Signal signal;

    @Parameter(type = ItemIO.OUTPUT)
    private Level level;

    @Override
    protected void compute(Job job) {
      level = new Level(signal.only().mean());
    }
  }

  /** Sums the members' last samples. */
  @Plugin(type = Measure.class, name = "total")
  public static final class Total extends Measure {
    @Parameter private Ensemble members;
    @Parameter private int times = 1;

    @Parameter(type = ItemIO.OUTPUT)
    private Level level;

    @Override
    protected void compute(Job job) {
      RUNS.merge("total", 1, Integer::sum);
      DoubleAdder sum = new DoubleAdder();
      members.forEach(job, (index, member) -> sum.add(member.signal().only().get(1999)));
      level = new Level(times * sum.sum());
    }
  }

  @BeforeEach
  void startCounting() {
    RUNS.clear();
  }

  private static Plan plan(String steps) {
    return UNDULA.plan(UNDULA.pipeline(steps), List.of(Signal.class));
  }

  /** The budget holds the read-outs, but only a few members' signals. */
  private static Job tight() {
    return Job.create().withMemoryBudget(200_000);
  }

  @Test
  void aDeclaredPortIsSplitWithoutATrial() {
    Result result = plan("add | level").run(Job.create(), CELLS);
    assertEquals(Map.of("add1", COUNT), RUNS);
    assertEquals(new Level(8), result.member("c7").get(Level.class));
    assertEquals(
        List.of(Plan.Role.EACH_CHANNEL, Plan.Role.FOLLOWS, Plan.Role.GROUP),
        plan("add | rename | total").roles());
  }

  @Test
  void aStudyOfDataWithoutPanelsShowsItsFirstMembersSignals() {
    assertEquals(
        List.of("signal", "signal", "signal"),
        Figure.of(plan("level").run(Job.create(), CELLS)).columns().stream()
            .flatMap(List::stream)
            .map(Panel::role)
            .toList());
  }

  @Test
  void aKindThatNamesAFileAndWritesNoneIsRefused(@TempDir Path folder) {
    Selection selection =
        Selection.of(plan("level").run(Job.create(), Signal.of(new double[4], 1)));
    DataKind<Level> forgetful = new DataKind<>(Level.class, "level.csv") {};
    assertThrows(
        IllegalStateException.class,
        () ->
            forgetful.write(
                new Selection.Entry<>("", new Level(0)),
                selection,
                folder,
                SaveOptions.defaults(),
                Job.create()));
  }

  @Test
  void anUndeclaredPortIsSplitThoughItRenamesItsChannels() {
    assertEquals(CELLS.names(), plan("rename").run(Job.create(), CELLS).get(Members.class).names());
    assertThrows(UndulaException.class, () -> plan("rename-all").run(Job.create(), CELLS));
    assertThrows(
        UndulaException.class, () -> plan("add").withoutSplitting().run(Job.create(), CELLS));
  }

  @Test
  void measuresKeepTheirUnitsAndLabelsFindTheirMembersByName() {
    Signal labelled =
        CELLS.withLabels(
            new Labels(
                List.of("c3", "c1"),
                List.of(
                    Table.Column.ofText("condition", List.of("drug", "control")),
                    Table.Column.ofNumbers(Labels.X, 30, 10).withUnit("mm"))));
    Table members = plan("add | level").run(Job.create(), labelled).table("members");
    assertEquals(
        List.of("member", "recording_s", "warnings", "error", "level_mv", "condition", "x"),
        members.columns().stream().map(Table.Column::name).toList());
    assertEquals("mV", members.column("level_mv").unit());
    assertEquals("mm", members.column("x").unit());
    assertEquals("drug", members.column("condition").text(3));
    assertArrayEquals(
        new double[] {Double.NaN, 10, Double.NaN, 30},
        Arrays.copyOf(members.column("x").toArray(), 4));
  }

  @Test
  void membersThatShareANameKeepTheirOwnLabels() {
    Signal twins =
        CELLS
            .withChannels(List.of(CELLS.channel(1), CELLS.channel(2).withName("c1")))
            .withLabels(
                new Labels(List.of("c1", "c1"), List.of(Table.Column.ofNumbers("dish", 1, 2))));
    assertArrayEquals(
        new double[] {1, 2},
        plan("level").run(Job.create(), twins).table("members").column("dish").toArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "add | add by=2 | total | total",
        "add as=first | add by=2 | total",
        "add | total | add by=2 | total"
      })
  void laterPassesRunNoStepAgainThoughMemoryIsShort(String steps) {
    assertEquals(new Level(190 + 3 * COUNT), plan(steps).run(tight(), CELLS).get(Level.class));
    RUNS.remove("total");
    assertEquals(Map.of("add1", COUNT, "add2", COUNT), RUNS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"c0", "c12"})
  void aMemberThatFailsIsTriedOnceAndLeftOut(String bad) {
    Result result = plan("add fail=" + bad + " | total | total").run(tight(), CELLS);
    int index = CELLS.names().indexOf(bad);
    assertEquals(COUNT, RUNS.get("add1"));
    assertEquals(new Level(190 + COUNT - (index + 1)), result.get(Level.class));
    assertTrue(result.table("members").column("error").text(index).contains("It is bad."));
  }

  @Test
  void aChangeRunsOnlyWhatFollowsIt() {
    Result result = plan("add | add by=2 | total").keepingMembers().run(tight(), CELLS);
    result =
        again("add | add by=3 | total", result, Map.of("add3", COUNT, "total", 1), 190 + 4 * COUNT);
    assertFalse(result.warnings().contains("Added ii."));
    result =
        again("add | add by=3 | total times=2", result, Map.of("total", 1), 2 * (190 + 4 * COUNT));
    result = again("add | add by=3 | total times=2", result, Map.of(), 2 * (190 + 4 * COUNT));
    assertEquals(List.of("Added i.", "Added iii."), result.warnings());
    assertTrue(result.sourcesOf(result.get(Level.class)).contains(result.get(Ensemble.class)));
    again(
        "add by=5 | add by=3 | total",
        result,
        Map.of("add5", COUNT, "add3", COUNT, "total", 1),
        190 + 8 * COUNT);
  }

  private static Result again(
      String steps, Result earlier, Map<String, Integer> runs, double total) {
    RUNS.clear();
    Result result = plan(steps).keepingMembers().reusing(earlier).run(tight(), CELLS);
    assertEquals(runs, RUNS, steps);
    assertEquals(new Level(total), result.get(Level.class), steps);
    return result;
  }
}
