package org.undula.fiji.results;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Table;
import org.undula.fiji.command.WindowCommand;
import org.undula.fiji.window.Tables;
import org.undula.operator.OperatorInfo;

/** Shows what the command line's list and help print. */
@Plugin(
    type = Command.class,
    name = "list-operators",
    label = "List operators",
    menuPath = PipelineCommand.MENU + "List Operators",
    description =
        "Lists every operator and recipe with its parameters, their defaults and the paper to cite.")
public final class ListOperators extends WindowCommand {
  private static final List<String> HEADINGS =
      List.of("id", "parameter", "label", "default", "valid", "description");

  /** For SciJava. */
  public ListOperators() {}

  @Override
  protected void compute(Job job) {
    List<List<String>> rows = new ArrayList<>();
    for (OperatorInfo operator : undula().operators()) {
      rows.add(
          List.of(
              operator.id(),
              "",
              operator.label(),
              "",
              "",
              operator.description()
                  + operator.citation().map(paper -> " Cite: " + paper).orElse("")));
      operator
          .parameters()
          .forEach(
              parameter ->
                  rows.add(
                      List.of(
                          operator.id(),
                          parameter.name(),
                          parameter.label(),
                          parameter.defaultValue(),
                          parameter.validValues(),
                          parameter.description())));
    }
    undula().problems().forEach(job::warn);
    Tables.show(
        "Operators of Undula " + undula().version(),
        Table.of(
            "operators",
            IntStream.range(0, HEADINGS.size())
                .mapToObj(
                    column ->
                        Table.Column.ofText(
                            HEADINGS.get(column),
                            rows.stream().map(row -> row.get(column)).toList()))
                .toList()));
  }
}
