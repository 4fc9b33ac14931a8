package org.undula.validation.movie;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.scijava.plugin.Plugin;
import org.undula.Result;
import org.undula.data.Channel;
import org.undula.movie.RhythmMaps;
import org.undula.validation.Bench;
import org.undula.validation.scorecard.Card;
import org.undula.validation.scorecard.Level;
import org.undula.validation.scorecard.Sheet;

/** Scores the maps of made-up tissues, with and without a rhythm. */
@Plugin(type = Sheet.class, name = "rhythm-maps-made-up")
public final class MadeUpMapsSheet implements Sheet {
  private static final int SIDE = 64;
  private static final double TURN = 2 * Math.PI;
  private static final double[] BLUR =
      IntStream.rangeClosed(-6, 6).mapToDouble(i -> 2 * Math.exp(-i * i / 8.0)).toArray();

  @Override
  public About about() {
    return new About(
        "rhythm-maps",
        "Made-up movies that bleach: a disc of tissue with a faint, short, damped, wavering, spiky or moving rhythm, and fields with only noise or drift.",
        "Error of the period (%), or pixels given a false one (%)",
        "Right with the period within 5%, in at least 70% of the tissue and at most 5% of the background, or without a rhythm in at most 5% of the frame. Declined where a rhythm is left blank, or a warning says that the cycles are too few.");
  }

  @Override
  public void score(Bench bench, Card card) {
    for (int frames : new int[] {48, 128, 400}) {
      for (double cycles : new double[] {3.2, 4.5, 10.3}) {
        double period = frames / cycles;
        String of = ", " + cycles + " cycles in " + frames + " frames";
        rhythm(
            bench,
            card,
            "0 dB" + of,
            frames,
            period,
            (x, y, t) -> Film.ZERO_DB * Math.cos(TURN * t / period - x / 9.0));
        rhythm(
            bench,
            card,
            "damped" + of,
            frames,
            period,
            (x, y, t) -> 8 * Math.exp(-2.0 * t / frames) * Math.cos(TURN * t / period + 1));
        if (period > 10) {
          rhythm(
              bench,
              card,
              "spikes" + of,
              frames,
              period,
              (x, y, t) -> 15 * Math.exp(-6 * ((t / period + 0.6) % 1)));
          rhythm(
              bench,
              card,
              "strong second harmonic" + of,
              frames,
              period,
              (x, y, t) ->
                  2 * Math.cos(TURN * t / period) + 3 * Math.cos(2 * TURN * t / period + 1));
          rhythm(
              bench,
              card,
              "moving texture" + of,
              frames,
              period,
              (x, y, t) ->
                  10
                      * Math.sin(
                          0.9 * x + 2 * Math.sin(y / 2.0) + 1.2 * Math.cos(TURN * t / period)));
        }
      }
      for (double memory : new double[] {0, 0.7, 0.9, 0.99}) {
        for (int cell : new int[] {8, SIDE}) {
          double[][] noise =
              Film.redNoise(SIDE * SIDE / cell / cell, frames, memory, frames + cell);
          none(
              bench,
              card,
              "noise of memory " + memory + " in squares of " + cell + ", " + frames + " frames",
              frames,
              (x, y, t) -> 5 * noise[y / cell * (SIDE / cell) + x / cell][t]);
        }
      }
      double[][] white = Film.redNoise(SIDE * SIDE / 16, frames + 12, 0, frames);
      none(
          bench,
          card,
          "noise that was blurred in time, " + frames + " frames",
          frames,
          (x, y, t) ->
              IntStream.rangeClosed(0, 12)
                  .mapToDouble(i -> BLUR[i] * white[y / 4 * (SIDE / 4) + x / 4][t + i])
                  .sum());
      none(bench, card, "shot noise, " + frames + " frames", frames, (x, y, t) -> 0);
      none(
          bench,
          card,
          "fast bleaching, " + frames + " frames",
          frames,
          (x, y, t) -> 20.0 * x * Math.exp(-8.0 * t / frames));
      none(
          bench,
          card,
          "a step, " + frames + " frames",
          frames,
          (x, y, t) -> t > 0.4 * frames ? x : 0);
      none(
          bench,
          card,
          "a drifting texture, " + frames + " frames",
          frames,
          (x, y, t) -> 30 * Math.sin(0.5 * x + 3.0 * t / frames) * Math.sin(y / 3.0));
    }
    rhythm(
        bench,
        card,
        "-10 dB",
        256,
        9.3,
        (x, y, t) -> Math.sqrt(0.2) * Math.cos(TURN * t / 9.3 - y / 9.0));
    rhythm(
        bench,
        card,
        "wavering",
        512,
        8,
        (x, y, t) -> 2 * Math.cos(TURN * t / 8 + 3 * Math.sin(t / 20.0) + 2 * Math.sin(t / 37.0)));
    rhythm(
        bench,
        card,
        "dark frames",
        128,
        12,
        (x, y, t) -> t % 43 == 20 ? -70 : 2 * Math.cos(TURN * t / 12));
    double[][] red = Film.redNoise(64, 144, 0.8, 3);
    rhythm(
        bench,
        card,
        "cells in red noise",
        144,
        24,
        (x, y, t) ->
            2 * red[y / 8 * 8 + x / 8][t]
                + 6 * Math.cos(TURN * t / 24 + 5 * Math.floorDiv(y, 8) + Math.floorDiv(x, 8)));
  }

  private static void rhythm(
      Bench bench, Card card, String name, int frames, double period, Film.Scene tissue) {
    Result result =
        bench.run(
            "rhythm-maps",
            Film.of(
                SIDE,
                frames,
                name.hashCode(),
                (x, y, t) -> Film.inDisc(x, y, SIDE) ? tissue.at(x, y, t) : 0));
    Channel map = result.get(RhythmMaps.class).period();
    double error = 100 * Math.abs(map.median() / period - 1);
    boolean clean = Film.share(map, SIDE, false) <= 0.05;
    double right =
        (double)
                Arrays.stream(map.toArray())
                    .filter(value -> Math.abs(value / period - 1) < 0.1)
                    .count()
            / (0.4 * SIDE * SIDE);
    card.mark(
        name,
        Level.of(error <= 5 && right >= 0.7 && clean, (clean && !(error > 5)) || fewCycles(result)),
        error);
  }

  private static void none(Bench bench, Card card, String name, int frames, Film.Scene field) {
    Result result = bench.run("rhythm-maps", Film.of(SIDE, frames, name.hashCode(), field));
    double share = Film.measure(result, "active_fraction");
    card.mark(name, Level.of(share <= 0.05, fewCycles(result)), 100 * share);
  }

  private static boolean fewCycles(Result result) {
    return result.warnings().stream().anyMatch(text -> text.contains("holds only"));
  }
}
