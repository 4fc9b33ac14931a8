package org.undula.figure;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.undula.Result;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.Data;
import org.undula.data.Episodes;
import org.undula.data.FrequencyAxis;
import org.undula.data.IndexSeries;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.pipeline.Step;

/**
 * Lays out the last results of a run from the top down: signal, TFR with ridges, components,
 * indices.
 */
final class StandardFigure {
  private static final int MAX_SIGNAL_PANELS = 4;
  private static final int MAX_COMPONENT_PANELS = 18;
  private static final int MAX_INDEX_PANELS = 8;

  private StandardFigure() {}

  static Figure of(Result result) {
    List<Panel> panels = new ArrayList<>();
    Optional<Tfr> tfr = result.find(Tfr.class);
    Optional<Ridges> ridges = result.find(Ridges.class);
    Optional<Components> components =
        result.find(Components.class).filter(found -> !isGiven(found, result));
    Optional<IndexSeries> index =
        result.find(IndexSeries.class).filter(found -> !isGiven(found, result));
    boolean alone = tfr.isEmpty() && components.isEmpty() && index.isEmpty() && ridges.isEmpty();
    result
        .find(Signal.class)
        .ifPresent(
            signal ->
                signal(signal).forEach(panel -> panels.add(alone ? panel.withHeight(1.6) : panel)));
    if (tfr.isPresent()) {
      Panel image = image(tfr.get(), result);
      panels.add(ridges.map(image::withRidges).orElse(image));
    } else {
      ridges.ifPresent(
          found ->
              panels.add(
                  Panel.lines(
                          "Frequency",
                          found.time(),
                          found.list().stream()
                              .map(ridge -> ridge.frequency().withName(ridge.name()))
                              .toList())
                      .withHeight(1.6)));
    }
    components.ifPresent(parts -> panels.addAll(components(parts)));
    index.ifPresent(series -> panels.addAll(indices(series)));
    result
        .find(Episodes.class)
        .ifPresent(episodes -> panels.replaceAll(panel -> panel.withEpisodes(episodes)));
    return Figure.of(title(result), panels);
  }

  /** The truth that a generator gives with its signal would pass for what the later steps found. */
  private static boolean isGiven(Data data, Result result) {
    return result.inputs().isEmpty()
        && result.steps().size() > 1
        && result.steps().get(0).outputs().contains(data);
  }

  private static String title(Result result) {
    String name =
        result.pipeline().name().isEmpty()
            ? result.pipeline().steps().stream().map(Step::id).collect(Collectors.joining(" | "))
            : result.pipeline().name();
    return result
        .find(Signal.class)
        .flatMap(Signal::file)
        .map(file -> file.getFileName() + ": " + name)
        .orElse(name);
  }

  /** Gives a few channels a panel each, and otherwise each unit. */
  private static List<Panel> signal(Signal signal) {
    Collection<List<Channel>> groups =
        signal.channels().size() <= MAX_SIGNAL_PANELS
            ? signal.channels().stream().map(List::of).toList()
            : signal.channels().stream()
                .collect(
                    Collectors.groupingBy(Channel::unit, LinkedHashMap::new, Collectors.toList()))
                .values();
    return groups.stream()
        .limit(2 * MAX_SIGNAL_PANELS)
        .map(
            group ->
                Panel.lines(
                        group.size() == 1 ? group.get(0).name() : "Signal", signal.time(), group)
                    .withHeight(groups.size() > 1 ? 0.7 : 1))
        .toList();
  }

  /** Shows all of a band that the user chose, where a renderer might leave out its empty top. */
  private static Panel image(Tfr tfr, Result result) {
    boolean chosen =
        IntStream.range(0, Math.min(result.steps().size(), result.pipeline().steps().size()))
            .anyMatch(
                i ->
                    result.steps().get(i).outputs().contains(tfr)
                        && !result
                            .pipeline()
                            .steps()
                            .get(i)
                            .settings()
                            .getOrDefault("fmax", "auto")
                            .equals("auto"));
    FrequencyAxis axis = tfr.frequency();
    return chosen && axis.scale() == FrequencyAxis.Scale.LINEAR
        ? Panel.image(tfr).withRange(Math.max(0, axis.hz(-0.5)), axis.hz(axis.size() - 0.5))
        : Panel.image(tfr);
  }

  /**
   * Turns a result's column name into words, less the unit at its end, which the axis states
   * anyway.
   */
  private static String label(Channel channel) {
    String unit = channel.unit().toLowerCase(Locale.ROOT).replaceFirst("^.*/", "per_");
    String name = channel.name();
    return (!unit.isEmpty() && name.endsWith("_" + unit)
            ? name.substring(0, name.length() - unit.length() - 1)
            : name)
        .replace('_', ' ');
  }

  private static List<Panel> components(Components parts) {
    List<Channel> all = parts.channels();
    double height = all.size() > 6 ? 0.5 : 0.7;
    int single = all.size() <= MAX_COMPONENT_PANELS ? all.size() : MAX_COMPONENT_PANELS - 1;
    List<Panel> panels = new ArrayList<>();
    all.subList(0, single)
        .forEach(
            part ->
                panels.add(
                    Panel.lines(label(part), parts.time(), List.of(part)).withHeight(height)));
    if (single < all.size()) {
      panels.add(
          Panel.lines("Others", parts.time(), all.subList(single, all.size())).withHeight(height));
    }
    return panels;
  }

  private static List<Panel> indices(IndexSeries index) {
    List<Panel> panels = new ArrayList<>();
    for (Channel channel :
        index.channels().subList(0, Math.min(MAX_INDEX_PANELS, index.channels().size()))) {
      Panel panel =
          Panel.lines(label(channel), index.time(), List.of(channel))
              .withHeight(index.channels().size() > 2 ? 0.7 : 1);
      OptionalDouble threshold = index.threshold(channel.name());
      panels.add(
          threshold.isPresent() ? panel.withLevel("threshold", threshold.getAsDouble()) : panel);
    }
    return panels;
  }
}
