package org.undula.app;

import org.scijava.plugin.Plugin;
import org.undula.UndulaService;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Lists the operators and recipes. */
@Plugin(type = Subcommand.class, name = "list")
@Command(description = "Lists the operators and recipes.")
public final class ListCommand implements Subcommand {
  @Option(names = "--markdown", description = "Prints the whole reference as Markdown.")
  private boolean markdown;

  @Option(names = "--all", description = "Also lists the steps that serve only one recipe.")
  private boolean all;

  /** For SciJava. */
  public ListCommand() {}

  @Override
  public int run(UndulaService undula, Terminal terminal) {
    if (markdown) {
      terminal.out().print(OperatorReference.markdown(undula, undula.operators()));
      return 0;
    }
    Catalogue.byKind(undula.operators().stream().filter(i -> all || !i.servesOneRecipe()).toList())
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
    terminal
        .out()
        .println(
            "'undula help ID' gives one's parameters."
                + (all ? "" : " 'undula list --all' adds the recipes' own steps."));
    undula.problems().forEach(problem -> terminal.err().println("Warning: " + problem));
    return 0;
  }
}
