package org.undula.validation.movie;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.scijava.plugin.Plugin;
import org.undula.Result;
import org.undula.data.Table;
import org.undula.dsp.Statistics;
import org.undula.movie.WaveMaps;
import org.undula.validation.Bench;
import org.undula.validation.scorecard.Card;
import org.undula.validation.scorecard.Level;
import org.undula.validation.scorecard.Sheet;

/** Scores the speed and the direction of made-up waves, and the verdict where none travels. */
@Plugin(type = Sheet.class, name = "waves-made-up")
public final class WavesSheet implements Sheet {
  private static final int SIDE = 96;
  private static final double TURN = 2 * Math.PI;
  private static final double CENTRE_X = 44.3;
  private static final double CENTRE_Y = 50.6;

  /** The cycles by which a place lags. */
  @FunctionalInterface
  private interface Lag {
    double at(double x, double y);
  }

  @Override
  public About about() {
    return new About(
        "waves",
        "Made-up plane, ring and spiral waves in a disc of tissue that bleaches, at 0 dB in each pixel, and tissues in which nothing travels.",
        "Error of the speed (%)",
        "Right with the median speed within 5%, the median pixel's direction within 5 degrees, the one centre within 3 pixels, and a period in at most 5% of the background. Without a wave, right if the speed is blank.");
  }

  @Override
  public boolean hasQuickPart() {
    return true;
  }

  @Override
  public void score(Bench bench, Card card) {
    double[] worst = new double[3];
    for (int frames : bench.quick() ? new int[] {64} : new int[] {64, 200}) {
      for (double wavelength : bench.quick() ? new double[] {32} : new double[] {12, 32, 100}) {
        String of = " of " + (int) wavelength + " pixels, " + frames + " frames";
        double angle = Math.toRadians(7 * wavelength + frames);
        wave(
            bench,
            card,
            worst,
            "plane" + of,
            frames,
            "",
            (x, y) -> (x * Math.cos(angle) + y * Math.sin(angle)) / wavelength);
        wave(
            bench,
            card,
            worst,
            "ring" + of,
            frames,
            "source",
            (x, y) -> Math.hypot(x - CENTRE_X, y - CENTRE_Y) / wavelength);
        wave(
            bench,
            card,
            worst,
            "spiral" + of,
            frames,
            "spiral centre",
            (x, y) ->
                Math.hypot(x - CENTRE_X, y - CENTRE_Y) / wavelength
                    + Math.atan2(y - CENTRE_Y, x - CENTRE_X) / TURN);
      }
      double[][] phases = Film.redNoise(1, SIDE * SIDE, 0, frames);
      Map<String, Lag> still =
          Map.of(
              "in step", (x, y) -> 0,
              "standing wave", (x, y) -> Math.sin(x / 6) > 0 ? 0 : 0.5,
              "mosaic of cells", (x, y) -> 0.3 * phases[0][(int) y / 6 * SIDE + (int) x / 6],
              "random pixels", (x, y) -> phases[0][((int) y) * SIDE + (int) x]);
      still.forEach(
          (name, lag) ->
              card.mark(
                  name + ", " + frames + " frames",
                  Level.of(Double.isNaN(Film.measure(run(bench, frames, lag), "speed")), false),
                  Double.NaN));
    }
    card.total("Largest error of the speed (%)", worst[0]);
    card.total("Largest error of the direction (degrees)", worst[1]);
    card.total("Most background with a period (%)", worst[2]);
  }

  private static double period(int frames) {
    return frames < 100 ? 11.3 : 17.7;
  }

  private static Result run(Bench bench, int frames, Lag lag) {
    return bench.run(
        "waves",
        Film.of(
            SIDE,
            frames,
            frames,
            (x, y, t) ->
                Film.inDisc(x, y, SIDE)
                    ? Film.ZERO_DB * Math.cos(TURN * (t / period(frames) - lag.at(x, y)))
                    : 0));
  }

  private static void wave(
      Bench bench, Card card, double[] worst, String name, int frames, String centre, Lag lag) {
    Result result = run(bench, frames, lag);
    WaveMaps maps = result.get(WaveMaps.class);
    int[] tissue =
        IntStream.range(0, SIDE * SIDE)
            .filter(pixel -> Film.inDisc(pixel % SIDE, pixel / SIDE, SIDE))
            .toArray();
    double[] speeds = new double[tissue.length];
    double[] turns = new double[tissue.length];
    for (int i = 0; i < tissue.length; i++) {
      int x = tissue[i] % SIDE;
      int y = tissue[i] / SIDE;
      double dx = (lag.at(x + 1e-4, y) - lag.at(x, y)) * 1e4;
      double dy = (lag.at(x, y + 1e-4) - lag.at(x, y)) * 1e4;
      speeds[i] = 1 / (Math.hypot(dx, dy) * period(frames));
      turns[i] =
          Math.abs(
              Math.IEEEremainder(
                  maps.direction().get(tissue[i]) - Math.toDegrees(Math.atan2(dy, dx)), 360));
    }
    double[] errors = {
      100 * Math.abs(Film.measure(result, "speed") / Statistics.median(speeds) - 1),
      Statistics.median(turns),
      100 * Film.share(maps.rhythm().period(), SIDE, false)
    };
    Table found = result.table("centres");
    boolean centred =
        centre.isEmpty()
            ? found.rows() == 0
            : found.rows() == 1
                && found.column("centre").text(0).equals(centre)
                && Math.hypot(
                        found.column("centre_x").number(0) - 0.5 - CENTRE_X,
                        found.column("centre_y").number(0) - 0.5 - CENTRE_Y)
                    <= 3;
    Arrays.setAll(worst, i -> Math.max(worst[i], errors[i]));
    card.mark(
        name,
        Level.of(
            Arrays.stream(errors).allMatch(error -> error <= 5) && centred,
            Double.isNaN(errors[0])),
        errors[0]);
  }
}
