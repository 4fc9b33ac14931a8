package org.undula.decomp.vmd;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.scijava.ItemIO;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Table;
import org.undula.decomp.stretch.Stretches;
import org.undula.dsp.Statistics;
import org.undula.operator.Decomposer;
import org.undula.operator.Intake;
import org.undula.operator.Operator;
import org.undula.operator.Takes;

/** Variational mode decomposition. */
@Plugin(
    type = Decomposer.class,
    name = "vmd",
    label = "Variational mode decomposition",
    menuPath = Decomposer.MENU + "VMD...",
    description =
        "Splits a signal into a given number of narrow bands, the fastest first, and finds their centres.",
    attrs =
        @Attr(
            name = Operator.CITATION,
            value = "Dragomiretskiy and Zosso (2014), IEEE Trans. Signal Process. 62, 531-544"))
@Takes(Intake.ONE_CHANNEL)
public final class VmdOperator extends Decomposer {
  @Parameter(label = "Signal", persist = false)
  private Signal signal;

  @Parameter(label = "Modes", min = "1", max = "64", description = "The number of bands.")
  private int modes = 3;

  @Parameter(
      label = "Bandwidth (Hz)",
      style = POSITIVE_OR_AUTO,
      description =
          "The distance from its centre at which a lone mode keeps half the signal. Auto: the highest starting centre over twice the number of modes.")
  private String bandwidth = AUTO;

  @Parameter(type = ItemIO.OUTPUT, description = "Each mode's centre frequency and RMS.")
  private Table bands;

  @Override
  protected Components decompose(Job job) {
    Channel channel = signal.only();
    job.requireMemory(
        8.0 * signal.size() * (2 * modes + 16),
        "VMD of " + signal.size() + " samples",
        "Crop or resample the signal");
    Map<Span, MirroredSpectrum> spectra = new LinkedHashMap<>();
    Stretches.of(channel)
        .forEach(
            span ->
                spectra.put(span, new MirroredSpectrum(channel.toArray(span.from(), span.to()))));
    MirroredSpectrum longest =
        Collections.max(spectra.values(), Comparator.comparingInt(MirroredSpectrum::bins));
    double[] start = FilterBank.startingCentres(longest, modes);
    double hz =
        numberOr(
            "bandwidth",
            () -> signal.rateHz() * Math.max(start[modes - 1] / (2 * modes), longest.frequency(2)));
    FilterBank bank = new FilterBank(start, hz / signal.rateHz());
    if (!bank.settle(List.copyOf(spectra.values()), job.part(0, 0.9))) {
      job.warn(
          "The centres of the modes were still moving when VMD stopped. Try fewer modes or another bandwidth.");
    }
    List<double[]> parts =
        Stretches.map(
            channel,
            job.part(0.9, 1),
            (span, samples, part) ->
                IntStream.range(0, modes)
                    .mapToObj(
                        k -> bank.mode(modes - 1 - k, Objects.requireNonNull(spectra.get(span))))
                    .toList());
    Components components = Stretches.numbered(signal, "mode", parts);
    double[] centres = bank.centres();
    bands =
        Table.of(
            "modes",
            List.of(
                Table.Column.ofText("mode", components.names().subList(0, modes)),
                Table.Column.ofNumbers(
                    "centre_hz",
                    IntStream.range(0, modes)
                        .mapToDouble(k -> signal.rateHz() * centres[modes - 1 - k])
                        .toArray()),
                Table.Column.ofNumbers(
                    "rms", parts.stream().mapToDouble(Statistics::deviation).toArray())));
    return components;
  }
}
