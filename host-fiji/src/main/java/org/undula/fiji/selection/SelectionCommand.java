package org.undula.fiji.selection;

import org.undula.fiji.command.WindowCommand;
import org.undula.fiji.window.TfrContent;

/** A command that works on the TFR in the active window. */
abstract class SelectionCommand extends WindowCommand {
  static final String MENU = BLOCKS_MENU + "TFR Image>";

  @Override
  protected void prepare() {
    TfrContent.activeTfr();
  }
}
