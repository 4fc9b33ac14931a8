package org.undula.decomp.emd;

import java.util.List;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Components;
import org.undula.data.Signal;
import org.undula.operator.Decomposer;
import org.undula.operator.Intake;
import org.undula.operator.Operator;
import org.undula.operator.Takes;

/** The slow pattern of a signal: what is left without its fastest IMFs. */
@Plugin(
    type = Decomposer.class,
    name = "limf",
    label = "LIMF pattern",
    menuPath = Decomposer.MENU + "LIMF Pattern...",
    description =
        "Takes the fastest IMFs out of a signal, which leaves the slow pattern of an activity.",
    attrs = @Attr(name = Operator.CITATION, value = LimfOperator.PAPER))
@Takes(Intake.ONE_CHANNEL)
public final class LimfOperator extends Decomposer {
  static final String PAPER =
      "Choe and Suh (2017), J. Inst. Internet Broadcast. Commun. 17(2), 179";
  static final String DROP =
      "How many of the fastest IMFs to take out. Auto: half of them, rounded down.";
  static final String DECOMPOSER =
      "The steps that give the IMFs, the fastest first, such as ceemdan.";

  @Parameter(label = "Signal", persist = false)
  private Signal signal;

  @Parameter(label = "IMFs to drop", style = INTEGER_OR_AUTO, min = "0", description = DROP)
  private String drop = AUTO;

  @Parameter(label = "Decomposer", style = PIPELINE, description = DECOMPOSER)
  private String decomposer = "emd";

  @Override
  protected Components decompose(Job job) {
    AxisPattern pattern =
        AxisPattern.of(
            signal.only(), call(job, decomposer, signal).components(), number("drop"), job);
    recordUsed("drop", pattern.dropped());
    return Components.withResidue(signal, List.of(pattern.limf().withName("pattern")))
        .withDetails(pattern.imfs());
  }
}
