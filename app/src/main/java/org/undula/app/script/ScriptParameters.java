package org.undula.app.script;

import ij.IJ;
import ij.ImagePlus;
import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.scijava.Context;
import org.scijava.convert.ConvertService;
import org.scijava.module.ModuleItem;
import org.scijava.script.ScriptInfo;
import org.scijava.service.Service;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.Words;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.fiji.UndulaWindows;
import org.undula.sample.SampleFiles;

/**
 * Finds the values of the parameters that a script declares with {@code #@}. Nothing is remembered
 * from an earlier run.
 */
final class ScriptParameters {
  private ScriptParameters() {}

  /** Returns the value of each input, which is null for an optional one that is not given. */
  static Map<String, @Nullable Object> resolve(ScriptInfo script, Map<String, String> given) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    List<String> names = new ArrayList<>();
    script.inputs().forEach(input -> names.add(input.getName()));
    given.keySet().stream()
        .filter(name -> !names.contains(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw new UndulaException(
                  "The script has no parameter '"
                      + name
                      + "'."
                      + Words.suggestion(name, names)
                      + " A script declares one with a line such as: #@ double "
                      + name);
            });
    for (ModuleItem<?> input : script.inputs()) {
      String text = given.get(input.getName());
      Object value =
          text == null
              ? automatic(input, script.context())
              : convert(text, input, script.context());
      if (value == null && input.isRequired()) {
        throw new UndulaException(
            "The script needs '"
                + input.getName()
                + "'"
                + (input.getLabel() == null || input.getLabel().isEmpty()
                    ? ""
                    : " (" + input.getLabel() + ")")
                + ". Give it with --param "
                + input.getName()
                + "=VALUE.");
      }
      values.put(input.getName(), value);
    }
    return values;
  }

  private static @Nullable Object automatic(ModuleItem<?> input, Context context) {
    if (Service.class.isAssignableFrom(input.getType())) {
      return context.getService(input.getType().asSubclass(Service.class));
    }
    if (input.getType() == Context.class) {
      return context;
    }
    Object value = input.getDefaultValue();
    return value == null && input.getChoices() != null && !input.getChoices().isEmpty()
        ? input.getChoices().get(0)
        : value;
  }

  private static Object convert(String given, ModuleItem<?> input, Context context) {
    Class<?> type = org.scijava.util.Types.box(input.getType());
    String text = type == String.class ? given : SampleFiles.resolve(context, given);
    if (type == Signal.class) {
      return context.service(UndulaService.class).open(text);
    }
    if (type == ImagePlus.class || type == Tfr.class) {
      ImagePlus image =
          new File(text).isFile() ? IJ.openImage(new File(text).getAbsolutePath()) : null;
      if (image == null) {
        throw new UndulaException(
            input.getName()
                + " is '"
                + text
                + "', which ImageJ cannot open as an image. Check the path.");
      }
      return type == Tfr.class ? context.service(UndulaWindows.class).get(image, Tfr.class) : image;
    }
    Object value = parse(text, type, context);
    List<?> choices = Objects.requireNonNullElse(input.getChoices(), List.of());
    if (value == null || (!choices.isEmpty() && !choices.contains(value))) {
      throw new UndulaException(
          input.getName()
              + " is '"
              + text
              + "', but the script declares it as "
              + (choices.isEmpty() ? input.getType().getSimpleName() : "one of " + choices)
              + ". Give such a value.");
    }
    return value;
  }

  /**
   * SciJava's converters would take any word for false, and cut the decimals off a whole number.
   */
  private static @Nullable Object parse(String text, Class<?> type, Context context) {
    if (type == Boolean.class) {
      return text.matches("(?i)true|false") ? Boolean.valueOf(text) : null;
    }
    try {
      if (type == Integer.class) {
        return Integer.valueOf(text);
      }
      return type == Long.class
          ? Long.valueOf(text)
          : context.service(ConvertService.class).convert(text, type);
    } catch (IllegalArgumentException notOfType) {
      return null;
    }
  }
}
