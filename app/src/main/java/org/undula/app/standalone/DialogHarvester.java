package org.undula.app.standalone;

import ij.IJ;
import org.jspecify.annotations.Nullable;
import org.scijava.module.Module;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.InputHarvester;
import org.undula.fiji.command.CommandRuns;
import org.undula.operator.Operator;

/** Asks for an operator's unresolved parameters, where Fiji would show its Swing dialog. */
@Plugin(type = PreprocessorPlugin.class, priority = InputHarvester.PRIORITY)
public final class DialogHarvester extends AbstractPreprocessorPlugin {
  @Parameter(required = false)
  private @Nullable CommandRuns runs;

  /** For SciJava. */
  public DialogHarvester() {}

  @Override
  public void process(Module module) {
    if (runs != null
        && IJ.getInstance() != null
        && module.getDelegateObject() instanceof Operator operator
        && !new OperatorDialog(module, operator, runs).ask()) {
      cancel("");
    }
  }
}
