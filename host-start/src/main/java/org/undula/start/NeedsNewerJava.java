package org.undula.start;

import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.ui.UIService;

/** Stands in the menu in place of Undula's commands, for a user who did not see the console. */
public final class NeedsNewerJava implements Command {
  @Parameter private UIService ui;

  /** For SciJava. */
  public NeedsNewerJava() {}

  static String message() {
    return "Undula needs Java 17 or later, and is switched off because this is Java "
        + System.getProperty("java.specification.version").replaceFirst("^1\\.", "")
        + ". Install it into the current Fiji download, which has Java 21.";
  }

  @Override
  public void run() {
    ui.showDialog(message().replace(". ", ".\n"), "Undula");
  }
}
