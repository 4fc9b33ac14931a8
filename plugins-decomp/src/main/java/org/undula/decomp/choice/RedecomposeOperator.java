package org.undula.decomp.choice;

import java.util.ArrayList;
import java.util.List;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.Signal;
import org.undula.operator.Decomposer;

/** Decomposes some components again, and keeps the others. */
@Plugin(
    type = Decomposer.class,
    name = "redecompose",
    label = "Decompose again",
    menuPath = Decomposer.MENU + "Decompose Again...",
    description =
        "Replaces chosen components by the components of their sum. All still sum to the signal.")
public final class RedecomposeOperator extends Decomposer {
  @Parameter(label = "Components", persist = false)
  private Components from;

  @Parameter(
      label = "Parts",
      description = "Names, numbers from 1 and ranges, with commas between: 2-4,residue.")
  private String parts = "1";

  @Parameter(
      label = "Decomposer",
      style = PIPELINE,
      description = "The steps that decompose the sum of the parts.")
  private String decomposer = "emd";

  @Override
  protected Components decompose(Job job) {
    List<Channel> chosen = Choice.of(Components.of(from.time(), from.channels()), parts);
    Channel sum = Choice.sum(chosen);
    List<Channel> finer =
        call(job, decomposer, Signal.of(from.time(), List.of(sum))).components().channels();
    // If the residue is among the parts, the new residue takes its name and its place.
    boolean takesResidue = chosen.stream().anyMatch(part -> part.name().equals(Components.RESIDUE));
    List<Channel> inserted = takesResidue ? finer.subList(0, finer.size() - 1) : finer;
    List<Channel> result = new ArrayList<>();
    for (Channel old : from.channels()) {
      if (old.equals(chosen.get(0))) {
        inserted.forEach(part -> result.add(part.withName(old.name() + "_" + part.name())));
      } else if (!chosen.contains(old)) {
        result.add(old);
      }
    }
    if (takesResidue) {
      result.add(finer.get(finer.size() - 1).withName(Components.RESIDUE));
    }
    return Components.of(from.time(), result);
  }
}
