package org.undula.operator;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.scijava.Context;
import org.scijava.ItemIO;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.service.Service;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Data;
import org.undula.pipeline.Step;

/** The declaration of an operator, read from its annotations. */
public final class OperatorInfo {
  private static final Pattern ID = Pattern.compile("[a-z][a-z0-9]*(-[a-z0-9]+)*");
  private static final List<Class<? extends Operator>> KINDS =
      List.of(
          Recipe.class,
          Source.class,
          Filter.class,
          Transform.class,
          TfrFilter.class,
          RidgeDetector.class,
          Decomposer.class,
          Index.class,
          EpisodeDetector.class,
          Measure.class);
  private static final ClassValue<OperatorInfo> KNOWN =
      new ClassValue<>() {
        @Override
        protected OperatorInfo computeValue(Class<?> type) {
          return new OperatorInfo(type.asSubclass(Operator.class));
        }
      };

  private final Class<? extends Operator> type;
  private final Plugin declaration;
  private final List<ParameterInfo> parameters = new ArrayList<>();
  private final List<Port> inputs = new ArrayList<>();
  private final List<Port> outputs = new ArrayList<>();

  private OperatorInfo(Class<? extends Operator> type) {
    Plugin plugin = type.getAnnotation(Plugin.class);
    if (plugin == null || !ID.matcher(plugin.name()).matches()) {
      throw new UndulaException(
          type.getName() + " needs a @Plugin whose name is its id, in lower case with hyphens.");
    }
    this.type = type;
    this.declaration = plugin;
    Operator fresh = instantiate(type);
    Set<String> names = new HashSet<>(Set.of(Step.LABEL_KEY));
    for (Field field : declaredParameters(type)) {
      if (!names.add(field.getName())) {
        throw new UndulaException(
            "The parameter name '"
                + field.getName()
                + "' is already taken in "
                + type.getName()
                + ". Rename the field.");
      }
      field.setAccessible(true);
      boolean output = field.getAnnotation(Parameter.class).type() == ItemIO.OUTPUT;
      if (Data.class.isAssignableFrom(field.getType())) {
        (output ? outputs : inputs).add(new Port(field, type));
      } else if (!output) {
        parameters.add(new ParameterInfo(field, fresh));
      }
    }
    if (fresh instanceof Recipe) {
      // The inherited "Other settings" go after the recipe's own.
      Collections.rotate(parameters, -1);
    }
  }

  /** Returns the {@code @Parameter} fields, inherited ones first, without the services. */
  private static List<Field> declaredParameters(Class<?> type) {
    if (type == Operator.class) {
      return new ArrayList<>();
    }
    List<Field> fields = declaredParameters(type.getSuperclass());
    for (Field field : type.getDeclaredFields()) {
      boolean injected =
          Service.class.isAssignableFrom(field.getType()) || field.getType() == Context.class;
      if (field.isAnnotationPresent(Parameter.class)
          && !injected
          && !Modifier.isFinal(field.getModifiers())) {
        fields.add(field);
      }
    }
    return fields;
  }

  private static Operator instantiate(Class<? extends Operator> type) {
    try {
      return type.getConstructor().newInstance();
    } catch (ReflectiveOperationException failure) {
      Throwable cause = failure.getCause();
      throw new UndulaException(
          type.getName()
              + " cannot be created"
              + (cause == null
                  ? ". It must be public, with a public constructor without arguments."
                  : ": " + cause),
          failure);
    }
  }

  /**
   * Reads an operator's declaration.
   *
   * @throws UndulaException if it is faulty
   */
  public static OperatorInfo of(Class<? extends Operator> type) {
    return KNOWN.get(type);
  }

  /** Returns the kinds of operator, in the order in which lists show them. */
  public static List<Class<? extends Operator>> kinds() {
    return KINDS;
  }

  /** Returns the id used in pipelines and scripts. */
  public String id() {
    return declaration.name();
  }

  /** Returns the name that people read. */
  public String label() {
    return declaration.label().isEmpty() ? id() : declaration.label();
  }

  /** Returns what the operator does. Its first sentence stands alone. */
  public String description() {
    return declaration.description();
  }

  /** Returns the menu path, with "&gt;" between its parts, or "" if it has none. */
  public String menuPath() {
    return declaration.menuPath();
  }

  /** Returns the paper to cite, if any. */
  public Optional<String> citation() {
    return attribute(Operator.CITATION);
  }

  /** Returns what one member of a study is called, such as "cell", if the operator says so. */
  public Optional<String> member() {
    return attribute(Operator.MEMBER);
  }

  /** Returns whether it is filed under {@link Recipe#STEPS}, as serving a recipe alone. */
  public boolean servesOneRecipe() {
    return menuPath().startsWith(Recipe.STEPS);
  }

  private Optional<String> attribute(String name) {
    return Arrays.stream(declaration.attrs())
        .filter(attr -> attr.name().equals(name))
        .map(Attr::value)
        .findFirst();
  }

  /** Returns the operator's class. */
  public Class<? extends Operator> type() {
    return type;
  }

  /** Returns which of the {@link #kinds} it is. */
  public Class<? extends Operator> kind() {
    return KINDS.stream()
        .filter(kind -> kind.isAssignableFrom(type))
        .findFirst()
        .orElse(Measure.class);
  }

  /** Returns the settings. */
  public List<ParameterInfo> parameters() {
    return Collections.unmodifiableList(parameters);
  }

  /** Returns whether there is a setting of this name. */
  public boolean hasParameter(String name) {
    return parameters.stream().anyMatch(p -> p.name().equals(name));
  }

  /**
   * Returns a setting by its name, in any letter case.
   *
   * @throws UndulaException if there is none, naming the nearest
   */
  public ParameterInfo parameter(String name) {
    for (ParameterInfo parameter : parameters) {
      if (parameter.name().equalsIgnoreCase(name)) {
        return parameter;
      }
    }
    List<String> names = parameters.stream().map(ParameterInfo::name).toList();
    throw new UndulaException(
        "There is no parameter '"
            + name
            + "'."
            + Words.suggestion(name, names)
            + " "
            + id()
            + " takes "
            + (names.isEmpty() ? "none" : String.join(", ", names))
            + ".");
  }

  /** Returns the data that it takes. */
  public List<Port> inputs() {
    return Collections.unmodifiableList(inputs);
  }

  /** Returns the data that it gives, the main result first. */
  public List<Port> outputs() {
    return Collections.unmodifiableList(outputs);
  }

  /**
   * Creates the operator with its defaults, never with values that SciJava remembers from earlier
   * runs.
   */
  public Operator create(Context context) {
    Operator operator = instantiate(type);
    operator.setContext(context);
    return operator;
  }

  @Override
  public String toString() {
    return id();
  }
}
