package org.undula.decomp.fetal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.data.TimeAxis;
import org.undula.decomp.beat.BeatSeries;
import org.undula.decomp.beat.BeatSeries.Doubt;
import org.undula.dsp.Statistics;

/** Joins what was found in the overlapping pieces of a record. */
final class WholeRecord {
  /** Two pieces' beats that are closer than this are one beat. */
  private static final int SAME_BEAT = Leads.samples(0.12);

  /** Beats are faint where they stand out by less than this, which noise alone nearly reaches. */
  private static final double FAINT_HEIGHT = 2.4;

  /** A beat is odd if it is this many times smaller or larger than the mean, and plainly so. */
  private static final double ODD_SIZE = 2.2;

  private record Beat(double sample, Doubt doubt) {}

  private final TimeAxis time;
  private final Leads leads;
  private final double[][] rest;
  private final List<Beat> maternal = new ArrayList<>();
  private final List<Beat> fetal = new ArrayList<>();

  /** Takes times at the working rate. */
  WholeRecord(TimeAxis time, int count) {
    this.time = time;
    leads = new Leads(new double[count][time.size()], new boolean[count][time.size()]);
    rest = new double[count][time.size()];
    Arrays.stream(leads.missing()).forEach(lead -> Arrays.fill(lead, true));
  }

  /** Takes samples {@code from} up to {@code to} of the record from a piece that starts earlier. */
  void add(Leads piece, Separation.Hearts hearts, double start, int from, int to) {
    for (int c = 0; c < rest.length; c++) {
      for (int n = from; n < to; n++) {
        int own = (int) Math.max(0, Math.min(piece.length() - 1, Math.round(n - start)));
        leads.values()[c][n] = piece.values()[c][own];
        leads.missing()[c][n] = piece.missing()[c][own];
        rest[c][n] = hearts.rest().values()[c][own];
      }
    }
    add(maternal, hearts.maternal(), start, from, to);
    add(fetal, hearts.fetal(), start, from, to);
  }

  private void add(List<Beat> all, Heart heart, double start, int from, int to) {
    double[] around = Statistics.runningMean(heart.heights(), 5);
    for (int b = 0; b < around.length; b++) {
      double sample = start + heart.beats()[b];
      boolean within = sample >= Math.max(0, from - SAME_BEAT / 2.0) && sample < to;
      if (within
          && !leads.isBlank((int) sample)
          && (all.isEmpty() || sample > all.get(all.size() - 1).sample() + SAME_BEAT)) {
        double size = heart.sizes()[b];
        boolean odd =
            Math.abs(Math.log(size)) > Math.log(ODD_SIZE)
                && Math.abs(1 - 1 / size) * heart.heights()[b] > 4;
        all.add(
            new Beat(
                sample, around[b] < FAINT_HEIGHT ? Doubt.FAINT : odd ? Doubt.SHAPE : Doubt.NONE));
      }
    }
  }

  TimeAxis time() {
    return time;
  }

  /** The leads without drift and hum. */
  Leads leads() {
    return leads;
  }

  /** Those without the mother's heart too. */
  Leads rest() {
    return new Leads(rest, leads.missing());
  }

  BeatSeries maternal() {
    return series(maternal);
  }

  BeatSeries fetal() {
    return series(fetal);
  }

  private BeatSeries series(List<Beat> beats) {
    boolean[] afterGap = new boolean[beats.size()];
    for (int b = 1; b < afterGap.length; b++) {
      afterGap[b] =
          IntStream.range((int) beats.get(b - 1).sample(), (int) beats.get(b).sample())
              .anyMatch(leads::isBlank);
    }
    return new BeatSeries(
        beats.stream().mapToDouble(beat -> time.seconds(beat.sample())).toArray(),
        afterGap,
        beats.stream().map(Beat::doubt).toArray(Doubt[]::new));
  }
}
