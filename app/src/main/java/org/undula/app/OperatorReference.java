package org.undula.app;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.undula.UndulaService;
import org.undula.operator.OperatorInfo;
import org.undula.operator.Recipe;

/** Writes the operator reference of the manual from the registry. */
final class OperatorReference {
  private OperatorReference() {}

  static String markdown(UndulaService undula, List<OperatorInfo> all) {
    StringBuilder page =
        new StringBuilder(
            "# Operator reference\n\nThis page is written by `./undula list --markdown > docs/operators.md`. `./undula help ID` shows one entry.\n\n| Kind | Ids |\n|---|---|\n");
    Map<String, List<OperatorInfo>> kinds = Catalogue.byKind(all);
    kinds.forEach(
        (heading, operators) ->
            page.append(
                row(
                    heading,
                    operators.stream()
                        .map(info -> "[" + info.id() + "](#" + info.id() + ")")
                        .collect(Collectors.joining(", ")))));
    kinds.forEach(
        (heading, operators) -> {
          page.append("\n## ").append(heading).append('\n');
          operators.forEach(info -> page.append(entry(undula, info)));
        });
    return page.toString();
  }

  private static String entry(UndulaService undula, OperatorInfo info) {
    StringBuilder entry =
        new StringBuilder(
            "\n### " + info.id() + "\n\n**" + info.label() + ".** " + info.description() + "\n\n");
    boolean recipe = info.kind() == Recipe.class;
    entry.append(
        recipe
            ? "- Steps: `" + undula.pipeline(info.id()) + "`\n"
            : "- Takes "
                + Catalogue.ports(info.inputs())
                + ". Gives "
                + Catalogue.ports(info.outputs())
                + ".\n");
    if (!info.menuPath().isEmpty()) {
      entry.append("- Menu: ").append(Catalogue.menu(info)).append('\n');
    }
    info.citation().ifPresent(paper -> entry.append("- Cite: ").append(paper).append('\n'));
    if (!Catalogue.parameters(info).isEmpty()) {
      entry.append("\n| Parameter | Default | Values | Meaning |\n|---|---|---|---|\n");
      Catalogue.parameters(info)
          .forEach(
              p ->
                  entry.append(
                      row(
                          "`" + p.name() + "`",
                          p.defaultValue().isEmpty() ? "" : "`" + p.defaultValue() + "`",
                          p.validValues(),
                          Catalogue.meaning(p))));
    }
    return entry.toString();
  }

  private static String row(String... cells) {
    return Arrays.stream(cells)
        .map(cell -> cell.replace("|", "\\|"))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }
}
