package org.undula.figure;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.scijava.plugin.Plugin;
import org.undula.Result;
import org.undula.Selection;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.Episodes;
import org.undula.data.FrequencyAxis;
import org.undula.data.IndexSeries;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.internal.FigureLayout;
import org.undula.pipeline.Step;
import org.undula.study.Ensemble;

/**
 * Lays out the selected results of a run from the top down: signal, TFR with ridges, components,
 * indices.
 */
@Plugin(type = FigureLayout.class)
public final class StandardFigure implements FigureLayout {
  private static final int MAX_SIGNAL_PANELS = 4;
  private static final int MAX_COMPONENT_PANELS = 18;
  private static final int MAX_INDEX_PANELS = 8;

  /** For SciJava. */
  public StandardFigure() {}

  @Override
  public Figure of(Result result) {
    Selection selection = Selection.of(result);
    return selection
        .main(Ensemble.class)
        .map(members -> StudyFigure.of(title(result), result, members))
        .orElseGet(() -> Figure.of(title(result), panels(result)));
  }

  static List<Panel> panels(Result result) {
    Selection selection = Selection.of(result);
    List<Panel> panels = new ArrayList<>();
    Optional<Tfr> tfr = selection.main(Tfr.class);
    Optional<Ridges> ridges = selection.main(Ridges.class);
    // The truth that a generator gives with its signal would pass for what the later steps found.
    Optional<Components> components =
        selection.main(Components.class).filter(found -> !selection.isTruth(found));
    Optional<IndexSeries> index =
        selection.main(IndexSeries.class).filter(found -> !selection.isTruth(found));
    boolean alone = tfr.isEmpty() && components.isEmpty() && index.isEmpty() && ridges.isEmpty();
    Optional<Signal> signal = selection.main(Signal.class);
    signal.ifPresent(
        shown -> signal(shown).forEach(panel -> panels.add(alone ? panel.withHeight(1.6) : panel)));
    Optional<Ridges> overlay =
        ridges.filter(found -> tfr.isPresent() && selection.related(found, tfr.get()));
    if (tfr.isPresent()) {
      if (signal.isPresent() && !selection.related(signal.get(), tfr.get())) {
        selection.signalBehind(tfr.get()).ifPresent(own -> panels.addAll(signal(own)));
      }
      Panel image = image(tfr.get());
      panels.add(overlay.map(image::withRidges).orElse(image));
    }
    if (overlay.isEmpty()) {
      ridges
          .filter(found -> !found.isEmpty())
          .ifPresent(
              found ->
                  panels.add(
                      Panel.lines(
                              tfr.isEmpty()
                                  ? "Frequency"
                                  : "Ridges of "
                                      + selection
                                          .signalBehind(found)
                                          .map(own -> String.join(", ", own.names()))
                                          .orElse("another signal"),
                              found.time(),
                              found.list().stream()
                                  .map(ridge -> ridge.frequency().withName(ridge.name()))
                                  .toList())
                          .withHeight(1.6)
                          .withRole("ridges")));
    }
    components.ifPresent(
        parts -> components(parts).forEach(panel -> panels.add(panel.withRole("components"))));
    index.ifPresent(series -> panels.addAll(indices(series)));
    selection
        .main(Episodes.class)
        .ifPresent(episodes -> panels.replaceAll(panel -> panel.withEpisodes(episodes)));
    return panels;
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
                    .withHeight(groups.size() > 1 ? 0.7 : 1)
                    .withRole("signal")
                    .withEvents(signal.events()))
        .toList();
  }

  /** Shows all of a band that the user chose, where a renderer might leave out its empty top. */
  static Panel image(Tfr tfr) {
    FrequencyAxis axis = tfr.frequency();
    Panel panel =
        tfr.layer(Tfr.SIGNIFICANT)
            .map(cells -> Panel.image(tfr).withOutline(cells.name(), cells, 1))
            .orElseGet(() -> Panel.image(tfr));
    return tfr.hasChosenBand() && axis.scale() == FrequencyAxis.Scale.LINEAR
        ? panel.withRange(Math.max(0, axis.hz(-0.5)), axis.hz(axis.size() - 0.5))
        : panel;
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
                    Panel.lines(part.label(), parts.time(), List.of(part)).withHeight(height)));
    if (single < all.size()) {
      panels.add(
          Panel.lines("Others", parts.time(), all.subList(single, all.size())).withHeight(height));
    }
    return panels;
  }

  static List<Panel> indices(IndexSeries index) {
    List<Panel> panels = new ArrayList<>();
    for (Channel channel :
        index.channels().subList(0, Math.min(MAX_INDEX_PANELS, index.channels().size()))) {
      Panel panel =
          Panel.lines(channel.label(), index.time(), List.of(channel))
              .withRole("index")
              .withHeight(index.channels().size() > 2 ? 0.7 : 1);
      OptionalDouble threshold = index.threshold(channel.name());
      panels.add(
          threshold.isPresent() ? panel.withLevel("threshold", threshold.getAsDouble()) : panel);
    }
    return panels;
  }
}
