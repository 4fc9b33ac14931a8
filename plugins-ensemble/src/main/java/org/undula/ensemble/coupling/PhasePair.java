package org.undula.ensemble.coupling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.Data;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Table;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;
import org.undula.study.Ensemble;
import org.undula.study.Readout;

/** Two rhythms' phases on common times, without the times at which either has none. */
final class PhasePair {
  /** One ridge, read out of its TFR. */
  record Rhythm(String name, Readout readout) {
    double hz() {
      return readout.column(Readout.FREQUENCY).orElseThrow().median();
    }

    /** Returns the advance between two times, with the whole turns that the frequency implies. */
    double advance(double from, double to) {
      Channel hz = readout.column(Readout.FREQUENCY).orElseThrow();
      double expected =
          2
              * Math.PI
              * (to - from)
              * hz.slice(readout.time().nearest(from), readout.time().nearest(to) + 1).mean();
      return expected
          + Math.IEEEremainder(readout.phaseAt(to) - readout.phaseAt(from) - expected, 2 * Math.PI);
    }
  }

  final Rhythm slow;
  final Rhythm fast;
  final TimeAxis time;

  /** The samples up to which both phases advance from the one before. */
  final int[] samples;

  final double[] slowSteps;
  final double[] fastSteps;

  private PhasePair(Rhythm slow, Rhythm fast) {
    this.slow = slow;
    this.fast = fast;
    TimeAxis own = slow.readout().time();
    double rateHz = Locking.PER_CYCLE * slow.hz();
    time =
        new TimeAxis(
            own.startSeconds(), rateHz, (int) ((own.size() - 1) / own.rateHz() * rateHz) + 1);
    double[] slowAll = steps(slow);
    double[] fastAll = steps(fast);
    samples =
        IntStream.range(1, time.size())
            .filter(i -> !Double.isNaN(slowAll[i] + fastAll[i]))
            .toArray();
    slowSteps = Arrays.stream(samples).mapToDouble(i -> slowAll[i]).toArray();
    fastSteps = Arrays.stream(samples).mapToDouble(i -> fastAll[i]).toArray();
  }

  /** Takes the main ridge of each of two members, or the two modes of one. */
  static PhasePair of(Ensemble members, Job job) {
    List<Rhythm> rhythms = new ArrayList<>();
    for (int index = 0; index < members.size() && members.size() <= 2; index++) {
      Result member = members.member(index, job);
      if (member.find(Ridges.class).isEmpty()
          || member.all(Tfr.class).stream().noneMatch(Tfr::isComplex)) {
        throw new UndulaException(
            "This needs ridges and their phases. Put a transform and a detector before it, as in cwt | ridge count=2 | phase-locking.");
      }
      Ridges ridges = member.ridges();
      if (members.size() == 2 && !ridges.isEmpty()) {
        rhythms.add(new Rhythm(members.names().get(index), Readout.of(member).orElseThrow()));
      } else {
        Tfr tfr =
            member.all(Tfr.class).stream().filter(Tfr::isComplex).reduce((a, b) -> b).orElseThrow();
        for (List<Ridge> mode : ridges.modes()) {
          List<Data> alone = List.of(tfr, Ridges.of(ridges.time(), mode.subList(0, 1)));
          Result result = new Result(member.pipeline(), alone, List.of(), List.of(), List.of());
          rhythms.add(new Rhythm(mode.get(0).name(), Readout.of(result).orElseThrow()));
        }
      }
    }
    rhythms.removeIf(rhythm -> !(rhythm.hz() > 0));
    if (rhythms.size() != 2) {
      throw new UndulaException(
          "This compares two rhythms, but there are "
              + (members.size() > 2 ? members.size() + " members" : rhythms.size())
              + ". Select two channels, or find two ridges in one with ridge count=2.");
    }
    rhythms.sort(Comparator.comparingDouble(Rhythm::hz));
    return new PhasePair(rhythms.get(0), rhythms.get(1));
  }

  private double[] steps(Rhythm rhythm) {
    return IntStream.range(0, time.size())
        .mapToDouble(i -> rhythm.advance(time.seconds(Math.max(0, i - 1)), time.seconds(i)))
        .toArray();
  }

  /** Returns values of the samples on all times, NaN at the others. */
  double[] spread(double[] values) {
    double[] all = new double[time.size()];
    Arrays.fill(all, Double.NaN);
    for (int k = 0; k < samples.length; k++) {
      all[samples[k]] = values[k];
    }
    return all;
  }

  /** Returns the time of each peak of the fast rhythm, and where it lies in so many slow cycles. */
  Table synchrogram(int slowCycles) {
    DoubleStream.Builder seconds = DoubleStream.builder();
    DoubleStream.Builder places = DoubleStream.builder();
    double slowPhase = 0;
    for (int k = 0; k < samples.length; k++) {
      double from = time.seconds(samples[k] - 1);
      slowPhase += Math.IEEEremainder(slow.readout().phaseAt(from) - slowPhase, 2 * Math.PI);
      double start = fast.readout().phaseAt(from) / (2 * Math.PI);
      double turns = fastSteps[k] / (2 * Math.PI);
      for (double peak = Math.floor(start) + 1; peak <= start + turns; peak++) {
        double share = (peak - start) / turns;
        double cycles = (slowPhase + share * slowSteps[k]) / (2 * Math.PI);
        seconds.add(from + share * time.stepSeconds());
        places.add(cycles - slowCycles * Math.floor(cycles / slowCycles));
      }
      slowPhase += slowSteps[k];
    }
    return Table.of(
        "synchrogram",
        List.of(
            Table.Column.ofNumbers("time_s", seconds.build().toArray()),
            Table.Column.ofNumbers("slow_cycles", places.build().toArray())));
  }
}
