package org.undula.pipeline;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.undula.UndulaException;

/**
 * Reads and writes steps as text. Within quotes a doubled quote stands for itself, and a backslash
 * is never special.
 */
final class PipelineText {
  static final int MAX_LENGTH = 1 << 20;

  private final String text;
  private int position;

  private PipelineText(String text) {
    this.text = text;
  }

  static List<Step> read(String text) {
    if (text.length() > MAX_LENGTH) {
      throw new UndulaException(
          "The pipeline is longer than " + MAX_LENGTH + " characters. Shorten it.");
    }
    return text.isBlank() ? List.of() : new PipelineText(text).steps();
  }

  static String write(Step step) {
    StringBuilder text = new StringBuilder(step.id());
    step.settings()
        .forEach((name, value) -> text.append(' ').append(name).append('=').append(quoted(value)));
    if (!step.label().isEmpty()) {
      text.append(' ').append(Step.LABEL_KEY).append('=').append(quoted(step.label()));
    }
    return text.toString();
  }

  private static String quoted(String value) {
    boolean plain =
        !value.isEmpty() && value.chars().noneMatch(c -> isSpace(c) || "|='\"".indexOf(c) >= 0);
    return plain ? value : "'" + value.replace("'", "''") + "'";
  }

  private static boolean isSpace(int c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  private List<Step> steps() {
    List<Step> steps = new ArrayList<>();
    do {
      steps.add(step(steps.size() + 1));
    } while (accept('|'));
    return steps;
  }

  private Step step(int number) {
    String id = word("|=");
    if (id.isEmpty() || accept('=')) {
      throw new UndulaException(
          "Step "
              + number
              + " names no operator. Write each step as ID NAME=VALUE ..., with | between steps.");
    }
    String where = "Step " + number + " (" + id + "): ";
    Step step = Step.of(id);
    Set<String> seen = new HashSet<>();
    while (peek() != '|' && position < text.length()) {
      String name = word("|=");
      if (name.isEmpty() || !accept('=')) {
        throw new UndulaException(
            where
                + "'"
                + name
                + "' is not NAME=VALUE. Give it a value, or put | before it if it is the next step.");
      }
      if (!seen.add(name.toLowerCase(Locale.ROOT))) {
        throw new UndulaException(where + name + " is set twice. Keep one.");
      }
      step = step.with(name, value(where + name));
    }
    return step;
  }

  private String value(String where) {
    int afterEquals = position;
    char quote = peek();
    if (quote != '\'' && quote != '"') {
      boolean apart = position > afterEquals;
      String value = word("|");
      if (value.isEmpty() || (apart && value.contains("="))) {
        throw new UndulaException(where + " has no value. Write one after the = sign.");
      }
      return value;
    }
    StringBuilder value = new StringBuilder();
    for (position++; position < text.length(); position++) {
      if (text.charAt(position) == quote
          && (++position == text.length() || text.charAt(position) != quote)) {
        return value.toString();
      }
      value.append(text.charAt(position));
    }
    throw new UndulaException(where + " has a quote that is never closed. Close it.");
  }

  private String word(String stops) {
    peek();
    int start = position;
    while (position < text.length()
        && !isSpace(text.charAt(position))
        && stops.indexOf(text.charAt(position)) < 0) {
      position++;
    }
    return text.substring(start, position);
  }

  private boolean accept(char wanted) {
    boolean found = peek() == wanted;
    position += found ? 1 : 0;
    return found;
  }

  /** Skips spaces and returns the next character, or a space at the end. */
  private char peek() {
    while (position < text.length() && isSpace(text.charAt(position))) {
      position++;
    }
    return position < text.length() ? text.charAt(position) : ' ';
  }
}
