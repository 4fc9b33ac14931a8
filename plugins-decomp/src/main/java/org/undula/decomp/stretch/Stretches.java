package org.undula.decomp.stretch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.Signal;
import org.undula.data.Span;

/** Runs a method on each stretch between gaps, so that nothing is carried across one. */
public final class Stretches {
  /** Turns one stretch into any number of series of its length. */
  @FunctionalInterface
  public interface Method {
    /** Returns the series for {@code samples}, which are a copy of the channel within the span. */
    List<double[]> apply(Span span, double[] samples, Job job);
  }

  private Stretches() {}

  /**
   * Returns the runs of samples between gaps.
   *
   * @throws UndulaException if there is none
   */
  public static List<Span> of(Channel channel) {
    List<Span> spans = channel.stretches();
    if (spans.isEmpty()) {
      throw new UndulaException(
          "Every sample of '" + channel.name() + "' is missing. Choose another channel.");
    }
    return spans;
  }

  /** Returns the longest run of samples between gaps. */
  public static Span longest(Channel channel) {
    return Collections.max(of(channel), Comparator.comparingInt(Span::size));
  }

  /**
   * Joins the method's series. They are NaN in gaps, and 0 where a stretch gave fewer than others.
   */
  public static List<double[]> map(Channel channel, Job job, Method method) {
    List<Span> spans = of(channel);
    List<double[]> joined = new ArrayList<>();
    double size = channel.size();
    for (Span span : spans) {
      List<double[]> parts =
          method.apply(
              span,
              channel.toArray(span.from(), span.to()),
              job.part(span.from() / size, span.to() / size));
      if (span.size() == channel.size()) {
        return parts;
      }
      for (int k = 0; k < parts.size(); k++) {
        if (k == joined.size()) {
          double[] blank = new double[channel.size()];
          Arrays.fill(blank, Double.NaN);
          spans.forEach(present -> Arrays.fill(blank, present.from(), present.to(), 0));
          joined.add(blank);
        }
        System.arraycopy(parts.get(k), 0, joined.get(k), span.from(), span.size());
      }
    }
    return joined;
  }

  /**
   * Names the series by the prefix and a number from 1, and adds the rest of the signal as the
   * residue.
   */
  public static Components numbered(Signal signal, String prefix, List<double[]> parts) {
    String unit = signal.only().unit();
    return Components.withResidue(
        signal,
        IntStream.range(0, parts.size())
            .mapToObj(k -> Channel.of(prefix + (k + 1), unit, parts.get(k)))
            .toList());
  }
}
