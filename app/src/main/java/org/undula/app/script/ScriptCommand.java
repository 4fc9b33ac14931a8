package org.undula.app.script;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.scijava.plugin.Plugin;
import org.undula.UndulaService;
import org.undula.app.Subcommand;
import org.undula.app.Terminal;
import org.undula.app.standalone.StandaloneImageJ;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs a script as Fiji would without a display. */
@Plugin(type = Subcommand.class, name = "script")
@CommandLine.Command(description = "Runs a Groovy or Jython script, or an ImageJ macro.")
public final class ScriptCommand implements Subcommand {
  @Parameters(paramLabel = "FILE", description = "A .groovy, .py or .ijm file.")
  private Path file = Path.of("");

  @Option(
      names = "--param",
      paramLabel = "NAME=VALUE",
      description = "Gives a parameter that the script declares with #@.")
  private Map<String, String> parameters = new LinkedHashMap<>();

  @Option(
      names = "--gui",
      description =
          "Opens ImageJ while the script runs, as its own menu commands and its ROI Manager need.")
  private boolean gui;

  /** For SciJava. */
  public ScriptCommand() {}

  @Override
  public int run(UndulaService undula, Terminal terminal) {
    if (gui) {
      System.clearProperty("java.awt.headless");
      StandaloneImageJ.useFijisLook(false);
      StandaloneImageJ.open(undula.context());
    }
    new ScriptRunner(undula.context(), file, terminal).run(parameters);
    return 0;
  }
}
