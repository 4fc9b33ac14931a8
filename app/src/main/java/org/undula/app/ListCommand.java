package org.undula.app;

import org.scijava.plugin.Plugin;
import org.undula.UndulaService;
import picocli.CommandLine.Command;

/** Lists the operators and recipes. */
@Plugin(type = Subcommand.class, name = "list")
@Command(description = "Lists the operators and recipes.")
public final class ListCommand implements Subcommand {
  /** For SciJava. */
  public ListCommand() {}

  @Override
  public int run(UndulaService undula, Terminal terminal) {
    Catalogue.byKind(undula)
        .forEach(
            (heading, operators) -> {
              terminal.out().println(heading);
              operators.forEach(
                  info ->
                      terminal
                          .out()
                          .println(
                              TextWrap.after(
                                  String.format("  %-21s ", info.id()),
                                  Catalogue.firstSentence(info))));
              terminal.out().println();
            });
    terminal.out().println("'undula help ID' gives one's parameters.");
    undula.problems().forEach(problem -> terminal.err().println("Warning: " + problem));
    return 0;
  }
}
