package org.undula.app;

/** Breaks text into lines for a terminal. */
final class TextWrap {
  private static final int WIDTH = 100;

  private TextWrap() {}

  /** Returns the text after a lead, with later lines indented as far as the lead is long. */
  static String after(String lead, String text) {
    StringBuilder lines = new StringBuilder(lead);
    int column = lead.length();
    for (String word : text.strip().split("\\s+", -1)) {
      if (column > lead.length()) {
        boolean fits = column + 1 + word.length() <= WIDTH;
        lines.append(fits ? " " : System.lineSeparator() + " ".repeat(lead.length()));
        column = fits ? column + 1 : lead.length();
      }
      lines.append(word);
      column += word.length();
    }
    return lines.toString();
  }
}
