package org.undula.operator;

import java.io.File;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import org.undula.UndulaException;
import org.undula.Units;
import org.undula.Words;
import org.undula.pipeline.Step;
import org.undula.sample.SampleFiles;

/** The declaration of one setting of an operator, which also reads and checks its values. */
public final class ParameterInfo {
  /** What a parameter holds. */
  public enum Type {
    /** A finite number. */
    NUMBER,
    /** A whole number. */
    INTEGER,
    /** True or false. */
    BOOLEAN,
    /** One of {@link ParameterInfo#choices}. */
    CHOICE,
    /** Steps to run. */
    PIPELINE,
    /** The path of a file. */
    FILE,
    /** Any other text. */
    TEXT
  }

  private static final Pattern UNIT = Pattern.compile("\\(([^()]+)\\)$");

  /** The names of the parameters that bound a band, where their unit is one of frequency. */
  private static final Pattern EDGE = Pattern.compile(".*(min|max|slowest|fastest)|split");

  private static final Pattern WITH_UNIT =
      Pattern.compile("(?<![/\\w.(])[\\d.]+([eE][+-]?\\d+)?\\s*\\p{L}+");

  private final Field field;
  private final Parameter declaration;
  private final Set<String> styles;
  private final Type type;
  private final String defaultValue;
  private final String unit;
  private final boolean edge;

  /** A study reads the same text again for each of its members. */
  private volatile @Nullable Parsed lastNumber;

  private record Parsed(String text, Object value) {}

  ParameterInfo(Field field, Operator fresh) {
    this.field = field;
    this.declaration = field.getAnnotation(Parameter.class);
    this.styles =
        Arrays.stream(declaration.style().split(",", -1))
            .map(String::strip)
            .collect(Collectors.toSet());
    this.type = typeOf(field, styles, declaration.choices().length > 0);
    this.defaultValue = read(field, fresh);
    Matcher ending = UNIT.matcher(declaration.label());
    this.unit = ending.find() ? ending.group(1) : "";
    this.edge = type == Type.NUMBER && EDGE.matcher(name()).matches() && isFrequency();
  }

  private static Type typeOf(Field field, Set<String> styles, boolean hasChoices) {
    Class<?> java = field.getType();
    if (java == double.class) {
      return Type.NUMBER;
    }
    if (java == int.class || java == long.class) {
      return Type.INTEGER;
    }
    if (java == boolean.class) {
      return Type.BOOLEAN;
    }
    if (java == File.class) {
      return Type.FILE;
    }
    if (java != String.class) {
      throw new UndulaException(
          "The parameter '"
              + field.getName()
              + "' is a "
              + java.getSimpleName()
              + ". Declare it as int, long, double, boolean, String or File.");
    }
    if (styles.contains(Operator.NUMBER_OR_AUTO)) {
      return Type.NUMBER;
    }
    if (styles.contains(Operator.INTEGER_OR_AUTO)) {
      return Type.INTEGER;
    }
    if (styles.contains(Operator.PIPELINE)) {
      return Type.PIPELINE;
    }
    return hasChoices ? Type.CHOICE : Type.TEXT;
  }

  /** Returns the name used in pipelines, macros and scripts. */
  public String name() {
    return field.getName();
  }

  /** Returns the label shown in dialogs, which ends in the unit. */
  public String label() {
    return declaration.label().isEmpty() ? name() : declaration.label();
  }

  /** Returns the unit, or "". */
  public String unit() {
    return unit;
  }

  /** Returns what the parameter does. */
  public String description() {
    return declaration.description();
  }

  /** Returns what the parameter holds. */
  public Type type() {
    return type;
  }

  /** Returns the valid values of a {@link Type#CHOICE}. */
  public List<String> choices() {
    return List.of(declaration.choices());
  }

  /** Returns whether {@value Operator#AUTO} is valid in place of a number. */
  public boolean allowsAuto() {
    return field.getType() == String.class && (type == Type.NUMBER || type == Type.INTEGER);
  }

  /** Returns the default as a pipeline spells it. */
  public String defaultValue() {
    return defaultValue;
  }

  /** Describes the valid values, as in "a whole number from 1 to 2". */
  public String validValues() {
    return switch (type) {
      case NUMBER -> "a number" + limits();
      case INTEGER -> "a whole number" + limits();
      case BOOLEAN -> "true or false";
      case CHOICE -> "one of " + String.join(", ", choices());
      case PIPELINE -> "one or more steps";
      case FILE -> "the path of a file";
      case TEXT -> styles.contains(Operator.PERIODS) ? Periods.VALID : "text";
    };
  }

  private String limits() {
    String min = declaration.min();
    String max = declaration.max();
    String range;
    if (styles.contains(Operator.POSITIVE)) {
      range = " above 0" + (max.isEmpty() ? "" : " and up to " + max);
    } else if (min.isEmpty()) {
      range = max.isEmpty() ? "" : " up to " + max;
    } else {
      range = max.isEmpty() ? " of " + min + " or more" : " from " + min + " to " + max;
    }
    return range + (edge ? ", or a period" : "") + (allowsAuto() ? ", or auto" : "");
  }

  private boolean isFrequency() {
    return Units.tryParse("1Hz", unit).isPresent();
  }

  /** Turns each time in a text into the frequency of that period. */
  private static String asFrequencies(String text) {
    return WITH_UNIT
        .matcher(text)
        .replaceAll(value -> Units.tryParse(value.group(), "s").isPresent() ? "1/$0" : "$0");
  }

  /** Returns the value in an operator, as a pipeline spells it. */
  public String textOf(Operator operator) {
    return read(field, operator);
  }

  private static String read(Field field, Operator operator) {
    try {
      Object value = field.get(operator);
      return value == null ? "" : Step.spell(value);
    } catch (IllegalAccessException denied) {
      throw new IllegalStateException(denied);
    }
  }

  /**
   * Sets the value in an operator. A time or a frequency may carry a {@linkplain Units unit}, and
   * the edge of a band may be given as a period.
   *
   * @throws UndulaException if the text is not a valid value
   */
  public void set(Operator operator, String text) {
    if (edge && !asFrequencies(text).equals(text)) {
      operator.givenAsPeriods.add(name());
    }
    try {
      boolean findsSamples = type == Type.FILE && operator.getContext() != null;
      String value = findsSamples ? SampleFiles.resolve(operator.context(), text) : text;
      field.set(operator, type == Type.FILE && text.isBlank() ? null : parse(value));
    } catch (IllegalAccessException denied) {
      throw new IllegalStateException(denied);
    }
  }

  /** Converts text to the field's type. */
  Object parse(String text) {
    String value = text.strip();
    if (styles.contains(Operator.PERIODS)) {
      return Periods.parse(name(), value).isEmpty() ? Operator.AUTO : value;
    }
    return switch (type) {
      case NUMBER, INTEGER -> parseNumber(value);
      case BOOLEAN ->
          switch (value.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on", "1" -> true;
            case "false", "no", "off", "0" -> false;
            default -> throw invalid(value, "");
          };
      case CHOICE ->
          choices().stream()
              .filter(value::equalsIgnoreCase)
              .findFirst()
              .orElseThrow(() -> invalid(value, Words.suggestion(value, choices())));
      case FILE -> new File(text);
      case PIPELINE, TEXT -> text;
    };
  }

  double[] parseNumbers(String text) {
    String meant = isFrequency() ? asFrequencies(text) : text;
    double[] values = Units.parseAll(name(), meant, unit());
    if (name().equals("edges") && !meant.equals(text)) {
      // Rising periods are falling frequencies.
      Arrays.sort(values);
    }
    return values;
  }

  private Object parseNumber(String text) {
    if (allowsAuto() && (text.isEmpty() || text.equalsIgnoreCase(Operator.AUTO))) {
      return Operator.AUTO;
    }
    Parsed known = lastNumber;
    if (known == null || !known.text().equals(text)) {
      known = new Parsed(text, checkedNumber(text));
      lastNumber = known;
    }
    return known.value();
  }

  private Object checkedNumber(String text) {
    double value =
        Units.tryParse(edge ? asFrequencies(text) : text, unit())
            .orElseThrow(() -> invalid(text, Units.advice(text, unit())));
    double widest =
        type == Type.NUMBER
            ? Double.MAX_VALUE
            : field.getType() == long.class ? 9.2e18 : Integer.MAX_VALUE;
    double min = declaration.min().isEmpty() ? -widest : Double.parseDouble(declaration.min());
    double max = declaration.max().isEmpty() ? widest : Double.parseDouble(declaration.max());
    if (styles.contains(Operator.POSITIVE) && value <= 0) {
      throw invalid(text, "");
    }
    double nearest = Math.max(min, Math.min(max, type == Type.INTEGER ? Math.rint(value) : value));
    if (nearest != value) {
      throw invalid(text, " The nearest valid value is " + Words.exact(nearest) + ".");
    }
    if (field.getType() == String.class) {
      return Words.exact(value);
    }
    if (field.getType() == int.class) {
      return (int) value;
    }
    if (field.getType() == long.class) {
      // A double holds too few digits for a seed.
      return text.matches("[+-]?\\d+") ? Long.parseLong(text) : (long) value;
    }
    return value;
  }

  private UndulaException invalid(String text, String advice) {
    return new UndulaException(
        name() + " is '" + text + "', but must be " + validValues() + "." + advice);
  }
}
