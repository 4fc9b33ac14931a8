package org.undula.ridge.rhythm;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.undula.data.Cone;
import org.undula.data.Ridge;
import org.undula.data.Span;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;
import org.undula.ridge.period.Finding;
import org.undula.ridge.waveform.Waveform;
import org.undula.ridge.waveform.Waveform.Estimate;

/**
 * Sums up a rhythm that is followed throughout. One that keeps its phase is fitted as a wave. One
 * that wanders is read along its ridge, away from the ends and gaps.
 */
record CourseMeasures(Course course, TimeAxis frames, Cone cone, Witness witness) {
  /** Stretches of so many cycles are nearly independent. */
  private static final double BLOCK_CYCLES = 2;

  private static final int FEWEST_BLOCKS = 4;
  private static final int MOST_BLOCKS = 20;

  /** A fit stands for a long rhythm if it covers this share of it. */
  private static final double MOST_OF_IT = 0.8;

  /** A rhythm has stopped where its amplitude stays under this share of the highest. */
  private static final double STOPPED = 0.3;

  /** A fit needs so many cycles, and the first peak of a wandering rhythm comes from as many. */
  private static final double FIT_CYCLES = 3;

  /** Takes the frames in which the rhythm was seen, and its rough period in seconds. */
  Waveform of(Span seen, double period, boolean wanders) {
    int[] clear =
        IntStream.range(0, frames.size())
            .filter(
                frame ->
                    course.confidence[frame] >= Ridge.DOUBTFUL
                        && !cone.holds(frame, course.hz[frame]))
            .toArray();
    double cycle = period * frames.rateHz();
    int blocks =
        (int) Math.min(Math.min(MOST_BLOCKS, clear.length), clear.length / cycle / BLOCK_CYCLES);
    Span lasting = lasting(seen, cycle);
    // A wave that was fitted to the first days must not speak for weeks.
    if ((!wanders && lasting.size() >= MOST_OF_IT * clear.length) || blocks < FEWEST_BLOCKS) {
      Waveform fitted = fit(lasting, period);
      if (!fitted.equals(Waveform.NONE)) {
        return fitted;
      }
    }
    int[] read = clear.length > 0 ? clear : IntStream.range(seen.from(), seen.to()).toArray();
    Estimate hz = median(read, blocks, frame -> course.hz[frame]);
    Estimate amplitude = median(read, blocks, frame -> course.amplitude[frame]);
    double[] times = means(read, blocks, frames::seconds);
    double[] sizes = means(read, blocks, frame -> Math.log(course.amplitude[frame]));
    SimpleRegression decay = new SimpleRegression();
    IntStream.range(0, blocks).forEach(block -> decay.addData(times[block], -sizes[block]));
    int start =
        Math.max(
            seen.from(),
            IntStream.range(0, frames.size())
                .filter(frame -> course.confidence[frame] >= Ridge.DOUBTFUL)
                .findFirst()
                .orElse(0));
    Waveform first =
        fit(
            new Span(start, (int) Math.min(frames.size(), Math.ceil(start + FIT_CYCLES * cycle))),
            period);
    return new Waveform(
        new Estimate(1 / hz.value(), 1 / hz.high(), hz.low() > 0 ? 1 / hz.low() : Double.NaN),
        amplitude,
        first.peakTime(),
        Estimate.around(
            decay.getSlope(),
            blocks > 2 ? Estimate.quantile(blocks - 2) * decay.getSlopeStdErr() : Double.NaN),
        witness.record.only().unit());
  }

  private Waveform fit(Span span, double period) {
    TimeAxis time = witness.record.time();
    Span samples =
        new Span(
            span.from() == 0 ? 0 : time.nearest(frames.seconds(span.from())),
            span.to() == frames.size()
                ? time.size()
                : time.nearest(frames.seconds(span.to() - 1)) + 1);
    return witness.samples.length == 0
        ? Waveform.NONE
        : Waveform.fit(
            witness.samples,
            time,
            samples,
            period * time.rateHz(),
            witness.verdict.rhythm().map(Finding::width).orElse(0.0),
            witness.record.only().unit());
  }

  /**
   * Leaves out the time before a rhythm starts and after it stops, which is no part of its wave.
   */
  private Span lasting(Span seen, double cycle) {
    double least =
        STOPPED
            * Statistics.quantile(Arrays.copyOfRange(course.amplitude, seen.from(), seen.to()), 1);
    int[] strong =
        IntStream.range(seen.from(), seen.to())
            .filter(frame -> course.amplitude[frame] >= least)
            .toArray();
    if (strong.length == 0) {
      return seen;
    }
    // The window shows a rhythm for half a cycle too long.
    int from = strong[0] > seen.from() + cycle / 2 ? strong[0] + (int) (cycle / 2) : seen.from();
    int last = strong[strong.length - 1];
    int to = last < seen.to() - cycle / 2 ? last - (int) (cycle / 2) : seen.to();
    return to - from >= (FIT_CYCLES - 0.5) * cycle ? new Span(from, to) : seen;
  }

  /** A median varies a quarter more than a mean. */
  private static Estimate median(int[] read, int blocks, IntToDoubleFunction value) {
    return Estimate.around(
        Statistics.median(Arrays.stream(read).mapToDouble(value).toArray()),
        blocks < 2
            ? Double.NaN
            : 1.25
                * Estimate.quantile(blocks - 1)
                * Statistics.deviation(means(read, blocks, value))
                / Math.sqrt(blocks - 1));
  }

  private static double[] means(int[] read, int blocks, IntToDoubleFunction value) {
    return IntStream.range(0, blocks)
        .mapToDouble(
            block ->
                Arrays.stream(
                        read,
                        (int) ((long) block * read.length / blocks),
                        (int) ((block + 1L) * read.length / blocks))
                    .mapToDouble(value)
                    .average()
                    .orElseThrow())
        .toArray();
  }
}
