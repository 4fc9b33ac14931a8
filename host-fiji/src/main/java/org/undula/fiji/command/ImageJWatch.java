package org.undula.fiji.command;

import ij.CommandListener;
import ij.Executer;
import ij.ImagePlus;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.undula.fiji.window.CursorReadout;

/** Undula's two listeners in ImageJ. Creating this loads ImageJ. */
final class ImageJWatch {
  /** The last command that each thread asked ImageJ for. */
  private final Map<Thread, Call> calls = new ConcurrentHashMap<>();

  private final CursorReadout cursor = new CursorReadout();
  private final CommandListener commands =
      label -> {
        calls.keySet().removeIf(thread -> !thread.isAlive());
        calls.put(Thread.currentThread(), Call.onThisThread(label));
        return label;
      };

  ImageJWatch() {
    Executer.addCommandListener(commands);
    ImagePlus.addImageListener(cursor);
  }

  /** Takes the call that a thread made, if that was for the command with this label. */
  @Nullable Call claim(Thread thread, String label) {
    Call call = calls.get(thread);
    return call != null && call.label().equals(label) ? calls.remove(thread) : null;
  }

  void stop() {
    Executer.removeCommandListener(commands);
    ImagePlus.removeImageListener(cursor);
  }
}
