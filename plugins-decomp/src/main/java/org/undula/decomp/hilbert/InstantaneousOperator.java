package org.undula.decomp.hilbert;

import java.util.List;
import java.util.stream.Stream;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.IndexSeries;
import org.undula.operator.Index;

/** The instantaneous amplitude and frequency of components. */
@Plugin(
    type = Index.class,
    name = "instantaneous",
    label = "Instantaneous amplitude and frequency",
    menuPath = Index.MENU + "Instantaneous Amplitude and Frequency...",
    description =
        "Gives the amplitude and frequency over time of each component but the residue, from its analytic signal or the decomposer's own phase.")
public final class InstantaneousOperator extends Index {
  @Parameter(label = "Components", persist = false)
  private Components components;

  @Parameter(label = "Averaging (cycles)", min = "0", description = Modulation.CYCLES)
  private double cycles = 0;

  @Override
  protected IndexSeries measure(Job job) {

    List<Channel> channels =
        Modulation.of(components, cycles, job).stream()
            .flatMap(modulation -> Stream.of(modulation.frequency(), modulation.amplitude()))
            .toList();
    return IndexSeries.of(components.time(), channels);
  }
}
