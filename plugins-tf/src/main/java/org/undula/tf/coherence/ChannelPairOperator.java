package org.undula.tf.coherence;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.data.Tfr;
import org.undula.figure.Figure;
import org.undula.figure.Panel;
import org.undula.operator.Measure;

/** Transforms two channels alike and compares them. */
public abstract class ChannelPairOperator extends Measure {
  static final String PAPER =
      "Torrence and Webster (1999), Interdecadal changes in the ENSO-monsoon system";

  @Parameter(
      label = "Signal",
      persist = false,
      description =
          "Two channels. Of more, all pairs are compared, and the most coherent is shown over time.")
  private Signal signal;

  @Parameter(
      label = "Lowest frequency (Hz)",
      style = NUMBER_OR_AUTO,
      min = "0",
      description = "The lower edge of the band. Automatic: as for the transform.")
  private String fmin = AUTO;

  @Parameter(
      label = "Highest frequency (Hz)",
      style = POSITIVE_OR_AUTO,
      description = "The upper edge of the band. Automatic: as for the transform.")
  private String fmax = AUTO;

  @Parameter(
      label = "Smoothing (windows)",
      min = "1",
      max = "1000",
      description =
          "The deviation of the average over time, in deviations of the window, which for the default wavelet are about a period each. More makes chance coherence lower and changes blurrier.")
  private double smoothing = 4;

  @Parameter(
      label = "Transform",
      style = PIPELINE,
      description = "The steps that make each channel's complex TFR.")
  private String transform = "cwt voices=12";

  @Parameter(type = ItemIO.OUTPUT)
  private Tfr tfr;

  @Parameter(type = ItemIO.OUTPUT)
  private Table table;

  @Parameter(
      type = ItemIO.OUTPUT,
      required = false,
      description = "Of more than two channels, the matrix of coherence.")
  private @Nullable Table matrix;

  @Parameter(type = ItemIO.OUTPUT, required = false, description = "Their matrix of leads.")
  private @Nullable Table lead;

  @Parameter(type = ItemIO.OUTPUT, required = false, description = "A row for each of their pairs.")
  private @Nullable Table pairs;

  @Parameter(type = ItemIO.OUTPUT, required = false)
  private @Nullable Figure figure;

  ChannelPairOperator() {}

  /** Returns the main result. */
  abstract Tfr choose(CrossSpectrum spectrum);

  @Override
  protected final void compute(Job job) {
    if (signal.channels().size() == 1) {
      throw new UndulaException(
          "This compares channels, but there is one. Choose at least two with the step select.");
    }
    if (signal.channels().size() == 2) {
      compare(signal, job);
      return;
    }
    Result all =
        call(
            job.part(0, 0.7),
            "coherence-matrix",
            Map.of("fmin", fmin, "fmax", fmax, "transform", transform),
            signal);
    matrix = all.table("coherence-matrix");
    lead = all.table("lead-matrix");
    Table rows = all.table("pairs");
    pairs = rows;
    Table.Column values = rows.column("coherence");
    int best =
        IntStream.range(0, rows.rows())
            .filter(row -> values.number(row) >= 0)
            .reduce((a, b) -> values.number(b) > values.number(a) ? b : a)
            .orElse(0);
    List<String> names = List.of(rows.column("a").text(best), rows.column("b").text(best));
    String pair = String.join(" and ", names);
    job.note(
        "All pairs were compared. The TFR and its table are those of the most coherent, "
            + pair
            + ".");
    compare(signal.withChannels(names.stream().map(signal::channel).toList()), job.part(0.7, 1));
    Figure matrices = all.get(Figure.class);
    List<Panel> panels = new ArrayList<>(matrices.columns().get(0));
    panels.add(Panel.image(tfr).withTitle(tfr.name() + " of " + pair).withHeight(2));
    figure = Figure.of(matrices.title(), panels);
  }

  private void compare(Signal signal, Job job) {
    if (signal.stretches().isEmpty()) {
      throw new UndulaException(
          "The two channels never have a value at the same time. Choose others.");
    }
    Result result =
        call(
            job.part(0, 0.15),
            transform,
            Map.of("fmin", fmin, "fmax", fmax),
            signal.withChannels(List.of(signal.channel(0))));
    Tfr first = result.tfr();
    if (!first.isComplex() || !first.hasWindow() || first.isSqueezed()) {
      throw new UndulaException(
          "Coherence needs a complex TFR that is not squeezed, which \""
              + transform
              + "\" does not give. Use cwt or stft.");
    }
    job.requireMemory(
        4.0 * first.bytes() + 32.0 * first.frames(),
        "The coherence",
        "Lower fmax, or raise the transform's hop");
    // Automatic settings, such as a window's length, must not differ between the channels.
    String asUsed = result.pipelineAsUsed().toString();
    Tfr second =
        call(job.part(0.15, 0.3), asUsed, signal.withChannels(List.of(signal.channel(1)))).tfr();
    if (!second.time().equals(first.time())
        || second.bins() != first.bins()
        || second.blockFrames() != first.blockFrames()) {
      throw new UndulaException(
          "\""
              + transform
              + "\" gives the two channels different grids. Give its settings in full, or use cwt.");
    }
    recordUsed("transform", asUsed);
    recordUsed("fmin", first.frequency().minHz());
    recordUsed("fmax", first.frequency().maxHz());
    if (first.time().stepSeconds() > smoothing * first.timeSpreadSeconds(first.bins() - 1) / 2) {
      job.warn(
          "At the highest frequencies too few frames are averaged, so coherence there is too high. Lower the transform's hop or fmax.");
    }
    job.note(
        "Between independent noises, at most about one cell in twenty has a coherence above "
            + Math.round(100 * CrossSpectrum.cellChanceLevel(smoothing)) / 100.0
            + ", and more do near the ends. A positive phase means that '"
            + signal.channel(0).name()
            + "' leads '"
            + signal.channel(1).name()
            + "'.");
    CrossSpectrum spectrum =
        new CrossSpectrum(
            signal,
            first.inMemoryIfFits(job.silent()),
            second.inMemoryIfFits(job.silent()),
            smoothing,
            job.part(0.3, 1));
    tfr = choose(spectrum).withMaking(new Tfr.Making(signal, asStep().toString()));
    table = spectrum.table();
  }
}
