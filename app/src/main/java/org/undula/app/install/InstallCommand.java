package org.undula.app.install;

import java.io.IOException;
import java.nio.file.Path;
import org.scijava.plugin.Plugin;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.app.Subcommand;
import org.undula.app.Terminal;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Adds Undula to a Fiji. */
@Plugin(type = Subcommand.class, name = "install")
@CommandLine.Command(
    description = "Copies Undula, and the libraries that Fiji lacks, into a Fiji folder.")
public final class InstallCommand implements Subcommand {
  @Parameters(
      paramLabel = "FIJI_DIR",
      description =
          "The folder that holds Fiji's jars and plugins folders, or on macOS the Fiji.app in it.")
  private Path fiji = Path.of("");

  @Option(names = "--dry-run", description = "Lists the changes without making them.")
  private boolean dryRun;

  /** For SciJava. */
  public InstallCommand() {}

  @Override
  public int run(UndulaService undula, Terminal terminal) {
    String lib = System.getProperty("undula.lib");
    if (lib == null) {
      throw new UndulaException(
          "The folder of Undula's jars is not known. Start this with the undula launcher.");
    }
    Installation installation;
    try {
      installation = Installation.plan(Path.of(lib), fiji);
      if (!dryRun) {
        installation.carryOut();
      }
    } catch (IOException failure) {
      throw new UndulaException(
          "Cannot install into "
              + fiji
              + " ("
              + failure.getMessage()
              + "). Close Fiji, and check that you may write to its folder.",
          failure);
    }
    installation.removed().forEach(jar -> terminal.out().println("remove " + jar.path()));
    installation
        .added()
        .forEach(
            jar -> terminal.out().println("add    " + installation.jars().resolve(jar.fileName())));
    terminal
        .out()
        .println(
            installation
                .options()
                .map(
                    options ->
                        "add    "
                            + options.file()
                            + ", with which Fiji 2.18 and later allow the faster vector kernels")
                .orElse(
                    "This Fiji's launcher takes no options from Undula, so long analyses run without the faster vector kernels."));
    installation.warnings().forEach(warning -> terminal.err().println("Warning: " + warning));
    terminal
        .out()
        .println(
            dryRun
                ? "Nothing was changed."
                : "Undula "
                    + undula.version()
                    + " is installed. Restart Fiji and look under Plugins > Undula.");
    return 0;
  }
}
