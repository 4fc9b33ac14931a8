package org.undula.fiji.command;

import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import ij.macro.Interpreter;
import org.jspecify.annotations.Nullable;

/**
 * What ImageJ knew on the thread that asked for a command. Fiji runs the command on another thread,
 * which sees neither the image given to {@code IJ.run(image, ...)} nor the current image of a macro
 * in batch mode.
 *
 * @param label the menu label
 * @param thread the thread that waits for the command
 * @param options the macro options, or null if a dialog is to be shown
 * @param image that thread's own current image, if it has one
 * @param scripted whether a macro or script called, rather than a menu
 * @param macro the macro to stop if the command fails
 */
record Call(
    String label,
    Thread thread,
    @Nullable String options,
    @Nullable ImagePlus image,
    boolean scripted,
    @Nullable Interpreter macro) {
  static Call onThisThread(String label) {
    Thread thread = Thread.currentThread();
    // ImageJ marks the threads of macros and scripts by this name.
    boolean scripted = thread.getName().startsWith("Run$_");
    return new Call(
        label,
        thread,
        scripted ? Macro.getOptions() : null,
        WindowManager.getTempCurrentImage(),
        scripted,
        scripted ? Interpreter.getInstance() : null);
  }

  /** Ends the calling macro or script, which would otherwise go on with the wrong window. */
  void stop(String reason) {
    if (macro != null) {
      BatchStatus.noteFailure(thread);
      // The host shows the reason; this keeps ImageJ from showing it a second time.
      macro.setIgnoreErrors(true);
      macro.abort(reason);
      // A loop of an ended macro is left only through the errors that follow, which ImageJ no
      // longer shows.
      macro.setIgnoreErrors(false);
    } else if (scripted && !Thread.currentThread().getName().endsWith("Macro$")) {
      Macro.abort();
    }
  }
}
