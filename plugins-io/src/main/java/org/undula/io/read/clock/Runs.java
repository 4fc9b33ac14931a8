package org.undula.io.read.clock;

import java.util.ArrayList;
import java.util.List;
import org.undula.Job;
import org.undula.data.Span;

/**
 * The runs of rows between a clock's gaps, and the parallel straight lines that fit their times
 * best.
 */
final class Runs {
  /** Rows without a gap. {@code origin} is the time that the fitted line gives the first. */
  record Run(int from, int to, double origin) {}

  final List<Run> runs = new ArrayList<>();

  /** The slope of the lines. */
  final double fittedStep;

  /** The time within runs divided by the steps within runs. */
  final double spanStep;

  /** The time within runs. */
  final double span;

  /** The largest range, in any run, of the times' departures from the line. */
  final double scatter;

  /** The largest departure of a step from {@link #spanStep}. */
  final double stepScatter;

  /** The number of steps within runs that are zero, or nearer to two usual steps than to one. */
  final int oddSteps;

  /** The row that follows the longest step of all. */
  final int afterLongestStep;

  Runs(Cursor times, StepSurvey survey, Job job) {
    List<Span> spans = new ArrayList<>();
    int start = 0;
    int sharing = 1;
    int odd = 0;
    int longestAt = 1;
    double longest = 0;
    double low = Double.POSITIVE_INFINITY;
    double high = 0;
    for (int i = 1; i < times.size(); i++) {
      double step = times.at(i) - times.at(i - 1);
      if (step > longest) {
        longest = step;
        longestAt = i;
      }
      if (step > survey.gapLimit && step > 1.5 * sharing * survey.meanStep) {
        spans.add(new Span(start, i));
        job.requireMemory(
            100.0 * spans.size(),
            "A clock with so many gaps",
            "Give --rate with --time-column none");
        start = i;
      } else {
        odd += step == 0 || step > 1.5 * survey.medianRise ? 1 : 0;
        low = Math.min(low, step);
        high = Math.max(high, step);
      }
      sharing = step == 0 ? sharing + 1 : 1;
    }
    spans.add(new Span(start, times.size()));
    oddSteps = odd;
    afterLongestStep = longestAt;
    span = spans.stream().mapToDouble(run -> times.at(run.to() - 1) - times.at(run.from())).sum();
    spanStep = span / (times.size() - spans.size());
    stepScatter = Math.max(high - spanStep, spanStep - low);
    fittedStep = spanStep + slopeCorrection(times, spans, job);
    double widest = 0;
    for (Span run : spans) {
      job.checkCancelled();
      double first = times.at(run.from());
      double sum = 0;
      double least = 0;
      double most = 0;
      for (int i = 0; i < run.size(); i++) {
        double departure = times.at(run.from() + i) - first - i * fittedStep;
        sum += departure;
        least = Math.min(least, departure);
        most = Math.max(most, departure);
      }
      widest = Math.max(widest, most - least);
      runs.add(new Run(run.from(), run.to(), first + sum / run.size()));
    }
    scatter = widest;
  }

  /** Fits the slope to what {@link #spanStep} leaves over, which keeps the sums small. */
  private double slopeCorrection(Cursor times, List<Span> spans, Job job) {
    double covariance = 0;
    double variance = 0;
    for (Span run : spans) {
      job.checkCancelled();
      double first = times.at(run.from());
      for (int i = 0; i < run.size(); i++) {
        double centred = i - (run.size() - 1) / 2.0;
        covariance += centred * (times.at(run.from() + i) - first - i * spanStep);
        variance += centred * centred;
      }
    }
    return covariance / variance;
  }
}
