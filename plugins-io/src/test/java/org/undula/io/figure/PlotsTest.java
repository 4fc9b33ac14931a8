package org.undula.io.figure;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.Episodes;
import org.undula.data.FrequencyAxis;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.data.TfrBuilder;
import org.undula.data.TimeAxis;
import org.undula.figure.Axis;
import org.undula.figure.ColourScale;
import org.undula.figure.Figure;
import org.undula.figure.FigureStyle;
import org.undula.figure.Panel;

class PlotsTest {
  private static final int WIDTH = 1000;
  private static final int HEIGHT = 600;
  private static final int WHITE = 0xffffff;
  private static final Axis SECONDS = new Axis(0, 100, false);

  private static BufferedImage draw(Panel panel) {
    Plot plot =
        panel.tfr().isPresent()
            ? new ImagePlot(panel, SECONDS, WIDTH, FigureStyle.defaults(), Job.create())
            : new LinePlot(panel, SECONDS, WIDTH, Job.create());
    BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
    Pen pen = new Pen(new PixelSurface(image, 1), 1);
    pen.fill(Color.WHITE, 0, 0, WIDTH, HEIGHT);
    Frame frame = new Frame(new Rectangle(WIDTH, HEIGHT), SECONDS, plot.axis());
    new Annotations(panel, FigureStyle.defaults()).paintBehind(pen, frame);
    plot.paint(pen, frame);
    new Annotations(panel, FigureStyle.defaults()).paintInFront(pen, frame);
    return image;
  }

  private static int rgb(BufferedImage image, int x, int y) {
    return image.getRGB(x, y) & WHITE;
  }

  private static int[] rowsWhere(BufferedImage image, int x, IntPredicate colour) {
    return IntStream.range(0, HEIGHT).filter(y -> colour.test(rgb(image, x, y))).toArray();
  }

  /** A hundred seconds of noise at 1% with one line in it, and a gap from 40 to 50 s. */
  private static float[][] line(int bins, int bin) {
    Random random = new Random(1);
    float[][] rows = new float[bins][500];
    for (int cell = 0; cell < 500 * bins; cell++) {
      rows[cell / 500][cell % 500] =
          cell % 500 / 50 == 4 ? Float.NaN : cell / 500 == bin ? 1 : 0.01f * random.nextFloat();
    }
    return rows;
  }

  private static TfrBuilder on(FrequencyAxis frequency) {
    return Tfr.builder(new TimeAxis(0, 5, 500), frequency);
  }

  @Test
  void dotsOverTimeShareTheAxisOfThePanelBelow() {
    Panel below =
        Panel.lines(
            "Locking", new TimeAxis(0, 1, 600), List.of(Channel.of("a", "", new double[600])));
    Channel dots = Channel.of("dots", "", new double[] {0, 1});
    Function<String, PanelColumn> over =
        name ->
            new PanelColumn(
                List.of(
                    Panel.points(
                        "Dots", Channel.of(name, "s", new double[] {1, 599}), List.of(dots)),
                    below),
                WIDTH,
                1,
                FigureStyle.defaults(),
                Job.create());
    assertTrue(over.apply("Time").height() < over.apply("Interval").height());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLineOneBinThickAmongThousandsShowsInFullAtItsFrequencyAndAGapIsBlank(boolean logarithmic) {
    FrequencyAxis axis =
        logarithmic
            ? FrequencyAxis.logarithmic(0.5, 500, 4000)
            : FrequencyAxis.linear(0, 0.01, 4000);
    BufferedImage image = draw(Panel.image(on(axis).fromRows(line(4000, 1000))));
    int[] bright = rowsWhere(image, 200, colour -> colour == ColourScale.rgb(1));
    assertEquals(3, bright.length);
    assertEquals(0.75 * HEIGHT, bright[1], 1);
    assertEquals(HEIGHT, rowsWhere(image, 450, colour -> colour == WHITE).length);
    assertEquals(0, rowsWhere(image, 390, colour -> colour == WHITE).length);
  }

  @Test
  void aRidgeLiesOnItsLineAndLeavesAboutHalfOfItInView() {
    Tfr tfr = on(FrequencyAxis.linear(0, 0.01, 1000)).fromRows(line(1000, 250));
    double[] hz =
        IntStream.range(0, 500).mapToDouble(i -> i / 50 == 4 ? Double.NaN : 2.5).toArray();
    BufferedImage image =
        draw(Panel.image(tfr).withRidges(Ridges.of(tfr.time(), List.of(Ridge.of(1, hz, hz, "")))));
    assertEquals(
        200, IntStream.range(0, 400).filter(x -> rgb(image, x, 449) == 0x00d2ff).count(), 40);
    assertEquals(
        200,
        IntStream.range(0, 400).filter(x -> rgb(image, x, 449) == ColourScale.rgb(1)).count(),
        40);
    assertEquals(HEIGHT, rowsWhere(image, 450, colour -> colour == WHITE).length);
  }

  @Test
  void everyRidgesKeyShowsOnTheWhitePage() {
    Tfr tfr = on(FrequencyAxis.linear(0, 0.01, 1000)).fromRows(line(1000, 250));
    double[] hz = new double[500];
    Arrays.fill(hz, 2.5);
    List<Ridge> ridges =
        IntStream.rangeClosed(1, 4).mapToObj(n -> Ridge.of(n, hz, hz, "")).toList();
    Legend legend = new Legend();
    new ImagePlot(
            Panel.image(tfr).withRidges(Ridges.of(tfr.time(), ridges)),
            SECONDS,
            WIDTH,
            FigureStyle.defaults(),
            Job.create())
        .addKeys(legend);
    BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
    Pen pen = new Pen(new PixelSurface(image, 1), 1);
    pen.fill(Color.WHITE, 0, 0, WIDTH, HEIGHT);
    legend.paint(pen, 0, WIDTH, 100);
    // Each of the four keys has two dashes with a dark edge.
    IntPredicate edged = x -> rowsWhere(image, x, colour -> colour == 0x00202e).length > 0;
    assertEquals(
        8, IntStream.range(1, WIDTH).filter(x -> edged.test(x) && !edged.test(x - 1)).count());
  }

  @Test
  void theAxisClosesInOnTheContentButKeepsABriefBurstAndAChosenRange() {
    float[][] rows = line(501, 40);
    TfrBuilder builder =
        on(FrequencyAxis.linear(0, 0.1, 501)).source(Signal.of(new double[10_000], 100));
    ToDoubleFunction<Panel> top =
        panel ->
            new ImagePlot(panel, SECONDS, WIDTH, FigureStyle.defaults(), Job.create())
                .axis()
                .high();
    assertEquals(5, top.applyAsDouble(Panel.image(builder.fromRows(rows))), 1e-9);
    assertEquals(30, top.applyAsDouble(Panel.image(builder.fromRows(rows)).withRange(0, 30)));
    assertEquals(50.05, top.applyAsDouble(Panel.image(builder.fromRows(line(501, -1)))), 1e-9);
    rows[200][100] = 0.2f;
    assertEquals(25, top.applyAsDouble(Panel.image(builder.fromRows(rows))), 1e-9);
  }

  @Test
  void theEnvelopeOfALongSignalKeepsALoneSpikeAndItsGap() {
    double[] values = new double[2_000_000];
    values[1_501_000] = 1;
    Arrays.fill(values, 200_000, 400_000, Double.NaN);
    Signal signal = Signal.of(values, 20_000);
    BufferedImage image = draw(Panel.lines("x", signal.time(), signal.channels()).withRange(-1, 2));
    assertEquals(200, rowsWhere(image, 750, colour -> colour != WHITE)[0], 2);
    assertEquals(400, rowsWhere(image, 749, colour -> colour != WHITE)[0], 2);
    assertEquals(0, rowsWhere(image, 150, colour -> colour != WHITE).length);
  }

  @Test
  void episodesAreShadedHoweverBriefAndALevelIsDrawnAtItsValue() {
    Signal signal = Signal.of(new double[100], 1);
    BufferedImage image =
        draw(
            Panel.lines("x", signal.time(), signal.channels())
                .withRange(-1, 2)
                .withLevel("t", 1)
                .withEpisodes(
                    Episodes.of(
                        "e",
                        new double[] {10.01, 80.05},
                        new double[] {10.29, 80.051},
                        List.of())));
    assertArrayEquals(
        new int[] {100, 101, 102, 800},
        IntStream.range(0, WIDTH).filter(x -> rgb(image, x, 10) != WHITE).toArray());
    assertEquals(0xc8261b, rgb(image, 5, 200));
  }

  @Test
  void anIndexFarAboveItsThresholdGetsALogarithmicAxis() {
    Function<Double, Axis> axis =
        peak ->
            new LinePlot(
                    Panel.lines(
                            "x",
                            new TimeAxis(0, 1, 2),
                            List.of(Channel.of("x", "", new double[] {0, peak})))
                        .withLevel("t", 1),
                    SECONDS,
                    WIDTH,
                    Job.create())
                .axis();
    assertEquals(
        List.of(false, true),
        List.of(axis.apply(5.0).logarithmic(), axis.apply(500.0).logarithmic()));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-300, 1e30, Double.NaN})
  void oneValueOfAnySizeStillGivesAFigure(double value) {
    TimeAxis time = new TimeAxis(1e6, 1e-3, 1);
    Channel channel = Channel.of("n".repeat(5000), "", new double[] {value});
    Tfr tfr = Tfr.builder(time, FrequencyAxis.of(0)).fromRows(new float[][] {{(float) value}});
    List<Panel> panels =
        List.of(
            Panel.lines(channel.name(), time, List.of(channel)).withMarks("m", new double[] {0}),
            Panel.image(tfr),
            Panel.curves("", channel, List.of(channel, channel)));
    assertEquals(
        2400,
        new Java2dRenderer()
            .draw(
                new Figure(channel.name(), List.of(panels, List.of(), panels.subList(0, 1))),
                Job.create())
            .getWidth());
  }
}
