package org.undula.fiji.command;

import ij.IJ;
import org.jspecify.annotations.Nullable;
import org.scijava.module.Module;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.InputHarvester;
import org.undula.operator.Operator;

/**
 * Asks for an operator's settings, in Fiji and in the standalone alike. It comes just before Fiji's
 * own dialog, which has room for neither Help nor Preview and then finds nothing left to ask.
 */
@Plugin(type = PreprocessorPlugin.class, priority = InputHarvester.PRIORITY + 0.5)
public final class DialogHarvester extends AbstractPreprocessorPlugin {
  @Parameter(required = false)
  private @Nullable CommandRuns runs;

  /** For SciJava. */
  public DialogHarvester() {}

  @Override
  public void process(Module module) {
    OperatorRun run = runs == null ? null : runs.of(module).orElse(null);
    if (run != null
        && IJ.getInstance() != null
        && module.getDelegateObject() instanceof Operator operator
        && !new OperatorDialog(module, operator, run).ask()) {
      cancel("");
    }
  }
}
