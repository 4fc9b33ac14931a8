package org.undula.fiji.command;

import java.util.List;
import org.scijava.MenuPath;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandService;

/**
 * Orders Undula's menus. Fiji sorts commands by the weight of their own entry and makes each
 * sub-menu when it first needs it, and a declaration's menu path cannot state a weight.
 */
final class MenuOrder {
  /** Stands for any entry that is not listed, such as a third party's subject. */
  private static final String OTHER = "*";

  private static final List<String> TOP =
      List.of(
          "Explorer",
          "Cells and Tissues",
          "Heart and Breathing",
          "Movement",
          "Recipes",
          OTHER,
          "Open Sample...",
          "Get Signal",
          "Results",
          "Pipelines",
          "Building Blocks");

  /** These follow the course of an analysis. */
  private static final List<String> BLOCKS =
      List.of(
          "Generate",
          "Condition",
          "Transforms",
          "Process TFR",
          "TFR Image",
          "Ridges",
          "Decompose",
          "Indices",
          "Episodes",
          "Measure",
          "Studies",
          OTHER,
          "Steps of Recipes");

  /** Other plugins that state a weight come before Undula, as they would without these. */
  private static final double FIRST_WEIGHT = 1e9;

  private MenuOrder() {}

  static void apply(CommandService commands) {
    for (CommandInfo command : commands.getCommands()) {
      MenuPath path = command.getMenuPath();
      if (path != null && path.size() > 2 && path.get(1).getName().equals("Undula")) {
        int top = rank(TOP, path.get(2).getName());
        int block =
            top == TOP.size() - 1 && path.size() > 3 ? rank(BLOCKS, path.get(3).getName()) : 0;
        // A sub-menu comes after the commands beside it.
        path.getLeaf().setWeight(FIRST_WEIGHT + 1000 * top + 10 * block + path.size());
      }
    }
  }

  private static int rank(List<String> order, String name) {
    return order.indexOf(order.contains(name) ? name : OTHER);
  }
}
