package org.undula.operator;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.util.Optional;
import org.scijava.plugin.Parameter;
import org.undula.Members;
import org.undula.data.Data;
import org.undula.data.DataNames;
import org.undula.data.Signal;

/** An input or output of an operator: a {@code @Parameter} field that holds {@link Data}. */
public final class Port {

  private final Field field;
  private final Parameter declaration;
  private final Intake takes;

  Port(Field field, Class<?> operator) {
    this.field = field;
    this.declaration = field.getAnnotation(Parameter.class);
    Takes declared =
        (field.isAnnotationPresent(Takes.class) ? field : (AnnotatedElement) operator)
            .getAnnotation(Takes.class);
    if (Members.class.isAssignableFrom(field.getType())) {
      takes = Intake.GROUP;
    } else if (field.getType().isAssignableFrom(Signal.class)) {
      takes = declared == null ? Intake.UNDECLARED : declared.value();
    } else {
      takes = Intake.ALL_CHANNELS;
    }
  }

  /** Returns a type of data as messages name it, such as "a signal". */
  public static String nameOf(Class<? extends Data> type) {
    return DataNames.of(type);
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

  /** Returns what the input takes when there are several channels or members. */
  public Intake takes() {
    return takes;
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

  /** Returns whether the input's members must share their axes. See {@link Operator#ALIKE}. */
  public boolean needsAlikeMembers() {
    return declaration.style().contains(Operator.ALIKE);
  }
}
