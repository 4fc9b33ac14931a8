package org.undula;

import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.undula.read.ReadSetting;

/** Words a {@link Remedy} for the place where it is read. The command line takes it as it is. */
public enum FrontEnd {
  /** A dialog with the fields "Sample rate", "Channels", "Unit" and "Other options". */
  DIALOG,
  /** An ImageJ macro. */
  MACRO,
  /** A script that passes options in a map. */
  SCRIPT;

  private static final Map<String, String> FIELDS =
      Map.of("rate", "Sample rate", "channel", "Channels", "unit", "Unit");

  /** Returns the message of a mistake, with its remedies as they are given here. */
  public String explain(UndulaException mistake) {
    return mistake.parts().stream()
        .map(part -> part instanceof Remedy remedy ? word(remedy) : reword(part.toString()))
        .collect(Collectors.joining());
  }

  /**
   * Rewords the flags in plain text, such as a warning or an error that declares no remedy. The
   * word after a flag counts as its value if it can be one.
   */
  public String reword(String message) {
    String[] words = message.split(" ", -1);
    StringJoiner text = new StringJoiner(" ");
    for (int i = 0; i < words.length; i++) {
      String opening = words[i].startsWith("(") ? "(" : "";
      String flag = withoutEnding(words[i].substring(opening.length()));
      if (!flag.startsWith("--") || flag.length() < 3 || !Character.isLowerCase(flag.charAt(2))) {
        text.add(words[i]);
        continue;
      }
      Remedy remedy = Remedy.of(flag.substring(2));
      String last = flag;
      if (words[i].endsWith(flag)
          && i + 1 < words.length
          && takes(remedy.option(), withoutEnding(words[i + 1]))) {
        last = withoutEnding(words[++i]);
        remedy = new Remedy(remedy.option(), last);
      }
      text.add(opening + word(remedy) + words[i].substring(words[i].indexOf(last) + last.length()));
    }
    return text.toString();
  }

  private static String withoutEnding(String word) {
    int end = word.length();
    while (end > 0 && ".,;:)".indexOf(word.charAt(end - 1)) >= 0) {
      end--;
    }
    return word.substring(0, end);
  }

  /** A value is a placeholder in capitals, a number, or one of the option's declared choices. */
  private static boolean takes(String option, String word) {
    return !word.isEmpty()
        && (isPlaceholder(word)
            || Character.isDigit(word.charAt(0))
            || word.equals(option.equals("tfr") ? "full" : "none")
            || Stream.of(ReadSetting.values())
                .anyMatch(known -> known.key().equals(option) && known.choices().contains(word)));
  }

  private static boolean isPlaceholder(String value) {
    return value.chars().allMatch(letter -> Character.isUpperCase(letter) || letter == ',');
  }

  private String word(Remedy remedy) {
    String name = remedy.option();
    String value = remedy.value();
    String setting = value.isEmpty() ? name : name + "=" + value;
    if (this == SCRIPT || name.equals("tfr")) {
      return "the option " + setting;
    }
    if (FIELDS.containsKey(name)) {
      return this == MACRO
          ? "the option " + setting
          : "the field '"
              + FIELDS.get(name)
              + "'"
              + (isPlaceholder(value) ? "" : " set to " + value);
    }
    String assignment = name + "=" + (value.isEmpty() ? "..." : value);
    return this == MACRO
        ? "reading=[" + assignment + "]"
        : assignment + " in the field 'Other options'";
  }
}
