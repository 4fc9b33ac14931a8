package org.undula.internal;

import java.util.stream.Collectors;

/** Breaks text into lines, for dialogs and terminals that do not do so themselves. */
public final class Lines {
  private Lines() {}

  /**
   * Breaks at spaces so that no line exceeds the width, unless one word does. Existing breaks stay.
   */
  public static String wrap(String text, int width) {
    return text.lines().map(line -> wrapLine(line, width)).collect(Collectors.joining("\n"));
  }

  private static String wrapLine(String line, int width) {
    StringBuilder wrapped = new StringBuilder(line);
    int start = 0;
    while (line.length() - start > width) {
      int space = line.lastIndexOf(' ', start + width);
      if (space < start) {
        space = line.indexOf(' ', start + width);
      }
      if (space < 0) {
        break;
      }
      wrapped.setCharAt(space, '\n');
      start = space + 1;
    }
    return wrapped.toString();
  }
}
