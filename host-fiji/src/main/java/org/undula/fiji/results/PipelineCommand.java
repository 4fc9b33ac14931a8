package org.undula.fiji.results;

import java.io.File;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import org.undula.UndulaException;
import org.undula.fiji.command.WindowCommand;
import org.undula.pipeline.Pipeline;

/** A command that runs a pipeline file, a recipe or typed steps. */
abstract class PipelineCommand extends WindowCommand {
  static final String MENU = ROOT_MENU + "Pipelines>";

  @Parameter(
      label = "Pipeline file",
      description = "A .yaml file, as Save Steps writes it. Leave it empty to type the steps.",
      required = false)
  private @Nullable File pipeline;

  @Parameter(
      label = "Or steps",
      description = "A recipe's name, or steps such as: sst order=2 | ridge",
      required = false)
  private String steps = "";

  @Parameter(
      label = "Other settings",
      description = "Changes to the steps, as STEP.PARAMETER=VALUE with spaces between.",
      required = false,
      persist = false)
  private String settings = "";

  @Override
  protected final void check() {
    if ((pipeline == null || pipeline.getPath().isBlank()) == steps.isBlank()) {
      throw new UndulaException(
          "Give either a pipeline file or steps such as \"sst | ridge\", and leave the other empty.");
    }
  }

  final Pipeline pipeline() {
    Map<String, String> changes = Pipeline.parse("settings " + settings).steps().get(0).settings();
    return undula().pipeline(pipeline == null ? steps : pipeline.getAbsolutePath(), changes);
  }
}
