package org.undula.fiji.window;

import ij.IJ;
import ij.gui.Plot;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.IndexSeries;
import org.undula.data.TimeAxis;
import org.undula.data.TimeSeries;
import org.undula.figure.DisplayUnit;
import org.undula.fiji.history.Datum;
import org.undula.fiji.history.History;

/** Draws channels as ImageJ plots, whose buttons list and save the values. */
public final class Plots {
  /** Beyond this many points in one plot, ImageJ takes seconds for each redraw. */
  private static final int MAX_POINTS = 2_000_000;

  private static final int ENVELOPE_RUNS = 10_000;
  private static final int MAX_LEGEND = 12;

  private Plots() {}

  /** Shows one plot for each unit among the channels, the first unit in front. */
  static Optional<Content> show(String title, Datum datum, History history, Job job) {
    TimeSeries series = (TimeSeries) datum.data();
    List<List<Channel>> groups =
        new ArrayList<>(
            series.channels().stream()
                .collect(
                    Collectors.groupingBy(Channel::unit, LinkedHashMap::new, Collectors.toList()))
                .values());
    Collections.reverse(groups);
    Optional<Content> front = Optional.empty();
    for (List<Channel> group : groups) {
      String unit = group.get(0).unit();
      String quantity = group.size() == 1 ? group.get(0).name() : "Value";
      Plot plot =
          draw(
              groups.size() == 1 || unit.isEmpty() ? title : title + " (" + unit + ")",
              unit.isEmpty() ? quantity : quantity + " (" + unit + ")",
              series.time(),
              group,
              job);
      if (series instanceof IndexSeries index) {
        for (int i = 0; i < group.size(); i++) {
          plot.setColor(Colours.line(i));
          index
              .threshold(group.get(i).name())
              .ifPresent(
                  level ->
                      plot.drawLine(
                          series.time().seconds(0) / unitOf(series.time()).size(),
                          level,
                          series.time().seconds(series.size() - 1) / unitOf(series.time()).size(),
                          level));
        }
      }
      front = Optional.of(open(plot, datum, history));
    }
    return front;
  }

  /**
   * Shows channels that describe some data, such as the frequencies of ridges. The window stands
   * for that data.
   */
  public static void show(
      String title,
      String axisLabel,
      TimeAxis time,
      List<Channel> channels,
      Datum datum,
      History history,
      Job job) {
    open(draw(title, axisLabel, time, channels, job), datum, history);
  }

  private static Plot draw(
      String title, String axisLabel, TimeAxis time, List<Channel> channels, Job job) {
    int run =
        (long) time.size() * channels.size() > MAX_POINTS
            ? (time.size() - 1) / ENVELOPE_RUNS + 1
            : 1;
    boolean envelope = run > 2;
    if (envelope) {
      job.note(
          "'"
              + title
              + "' is drawn as the least and greatest of every "
              + run
              + " values. Operators use all of them, and Plugins > Undula > Results > Save Results writes all of them.");
    }
    DisplayUnit unit = unitOf(time);
    Plot plot =
        new Plot(
            Presenter.freeTitle(envelope ? title + " (envelope)" : title),
            "Time (" + unit.name() + ")",
            axisLabel);
    double[] seconds = new double[envelope ? 2 * time.every(run).size() : time.size()];
    Arrays.setAll(
        seconds, i -> time.seconds(envelope ? Math.floor(i / 2.0) * run : i) / unit.size());
    for (int i = 0; i < channels.size(); i++) {
      Channel channel = channels.get(i);
      plot.setColor(Colours.line(i));
      plot.add("line", seconds, envelope ? envelope(channel, run, job) : channel.toArray());
      plot.setLabel(-1, channel.name());
      job.progress((i + 1.0) / channels.size());
    }
    plot.setColor(Color.BLACK);
    if (channels.size() > 1 && channels.size() <= MAX_LEGEND) {
      plot.setLegend("", Plot.AUTO_POSITION);
    }
    plot.setLimitsToFit(false);
    return plot;
  }

  /**
   * Records of hours or days are plotted in those. Shorter ones keep the seconds of their tables.
   */
  private static DisplayUnit unitOf(TimeAxis time) {
    return time.durationSeconds() > 3 * 3600
        ? DisplayUnit.ofTime(time.startSeconds(), time.seconds(time.size()))
        : new DisplayUnit("s", 1);
  }

  private static double[] envelope(Channel channel, int run, Job job) {
    double[] extremes = new double[2 * ((channel.size() - 1) / run + 1)];
    double[] values = new double[run];
    for (int i = 0; i < extremes.length / 2; i++) {
      job.checkCancelled();
      int count = Math.min(run, channel.size() - i * run);
      channel.read(i * run, values, 0, count);
      var range = Arrays.stream(values, 0, count).filter(Double::isFinite).summaryStatistics();
      extremes[2 * i] = range.getCount() == 0 ? Double.NaN : range.getMin();
      extremes[2 * i + 1] = range.getCount() == 0 ? Double.NaN : range.getMax();
    }
    return extremes;
  }

  private static Content open(Plot plot, Datum datum, History history) {
    Presenter.announce();
    if (IJ.getInstance() == null) {
      Presenter.open(plot.getImagePlus());
    } else {
      plot.show();
    }
    // A plot gets a new image when its window opens.
    Content content = new Content(plot.getImagePlus(), datum, history);
    content.bind();
    return content;
  }
}
