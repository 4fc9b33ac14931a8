package org.undula.operator;

import java.lang.reflect.Field;
import java.util.Map;
import java.util.Optional;
import org.scijava.plugin.Parameter;
import org.undula.data.Components;
import org.undula.data.Data;
import org.undula.data.Episodes;
import org.undula.data.IndexSeries;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.data.Tfr;
import org.undula.data.TimeSeries;
import org.undula.figure.Figure;

/** An input or output of an operator: a {@code @Parameter} field that holds {@link Data}. */
public final class Port {
  private static final Map<Class<?>, String> TYPE_NAMES =
      Map.of(
          Signal.class,
          "a signal",
          Tfr.class,
          "a TFR",
          Ridges.class,
          "ridges",
          Components.class,
          "components",
          IndexSeries.class,
          "an index",
          Episodes.class,
          "episodes",
          Table.class,
          "a table",
          TimeSeries.class,
          "a signal, components or an index",
          Figure.class,
          "a figure");

  private final Field field;
  private final Parameter declaration;

  Port(Field field) {
    this.field = field;
    this.declaration = field.getAnnotation(Parameter.class);
  }

  /** Returns a type of data as messages name it, such as "a signal". */
  public static String nameOf(Class<? extends Data> type) {
    return TYPE_NAMES.getOrDefault(type, "a " + type.getSimpleName());
  }

  /** Returns the name by which a step chooses this input's source. */
  public String name() {
    return field.getName();
  }

  /** Returns the declared description, or "". */
  public String description() {
    return declaration.description();
  }

  /** Returns the type of the data. */
  public Class<? extends Data> type() {
    return field.getType().asSubclass(Data.class);
  }

  /** Returns the type as messages name it. */
  public String typeName() {
    return nameOf(type());
  }

  /** Returns whether the input must be given, or the output is always made. */
  public boolean required() {
    return declaration.required();
  }

  /** Returns whether the input is filled only when the step names its source. */
  public boolean namedOnly() {
    return declaration.style().contains(Operator.NAMED_ONLY);
  }

  /** Returns what the field holds in an operator. */
  public Optional<Data> valueOf(Operator operator) {
    try {
      return Optional.ofNullable((Data) field.get(operator));
    } catch (IllegalAccessException denied) {
      throw new IllegalStateException(denied);
    }
  }

  /** Fills the field in an operator. */
  public void set(Operator operator, Data value) {
    try {
      field.set(operator, value);
    } catch (IllegalAccessException denied) {
      throw new IllegalStateException(denied);
    }
  }
}
