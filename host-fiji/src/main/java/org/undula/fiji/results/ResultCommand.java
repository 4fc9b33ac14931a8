package org.undula.fiji.results;

import org.undula.fiji.command.WindowCommand;
import org.undula.fiji.window.Content;

/** A command that works on the results behind the active window. */
abstract class ResultCommand extends WindowCommand {
  static final String MENU = ROOT_MENU + "Results>";

  @Override
  protected void prepare() {
    Content.active();
  }
}
