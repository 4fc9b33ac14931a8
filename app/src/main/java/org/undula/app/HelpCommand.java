package org.undula.app;

import java.io.PrintWriter;
import org.scijava.plugin.Plugin;
import org.undula.UndulaService;
import org.undula.operator.OperatorInfo;
import org.undula.operator.ParameterInfo;
import org.undula.operator.Recipe;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Describes one operator or recipe. */
@Plugin(type = Subcommand.class, name = "help")
@Command(description = "Describes an operator or recipe, with its parameters, units and defaults.")
public final class HelpCommand implements Subcommand {
  @Parameters(paramLabel = "ID", description = "An id from 'undula list'.")
  private String id = "";

  /** For SciJava. */
  public HelpCommand() {}

  @Override
  public int run(UndulaService undula, Terminal terminal) {
    OperatorInfo info = undula.operator(id);
    PrintWriter out = terminal.out();
    out.println(info.id() + ": " + info.label());
    out.println();
    out.println(TextWrap.after("", info.description()));
    out.println();
    if (info.kind() == Recipe.class) {
      out.println("Parameters follow the recipe's name as NAME=VALUE, or go into --set.");
    } else {
      out.println(TextWrap.after("Takes: ", Catalogue.ports(info.inputs())));
      out.println(TextWrap.after("Gives: ", Catalogue.ports(info.outputs())));
    }
    for (ParameterInfo parameter : Catalogue.parameters(info)) {
      out.println();
      out.println(
          "  "
              + parameter.name()
              + " (default: "
              + (parameter.defaultValue().isEmpty() ? "empty" : parameter.defaultValue())
              + "; "
              + parameter.validValues()
              + ")");
      out.println(TextWrap.after("      ", Catalogue.meaning(parameter)));
    }
    out.println();
    if (info.kind() == Recipe.class) {
      out.println("Steps (change one with --set ID.PARAM=VALUE):");
      undula
          .pipeline(id)
          .steps()
          .forEach(step -> out.println(TextWrap.after("  ", step.toString())));
      out.println();
    } else if (info.hasParameter("fmin") && info.hasParameter("fmax")) {
      out.println("periods=20h,28h sets fmin and fmax at once.\n");
    }
    if (!info.menuPath().isEmpty()) {
      out.println("In Fiji: " + Catalogue.menu(info));
    }
    info.citation().ifPresent(paper -> out.println(TextWrap.after("Cite: ", paper)));
    return 0;
  }
}
