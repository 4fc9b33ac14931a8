package org.undula.report;

import java.util.OptionalDouble;
import org.undula.Units;
import org.undula.operator.Operator;
import org.undula.operator.ParameterInfo;
import org.undula.pipeline.Step;

/** Spells the settings of a step for people. */
final class Settings {
  private Settings() {}

  static String spell(ParameterInfo parameter, Step step) {
    String text = step.settings().getOrDefault(parameter.name(), parameter.defaultValue());
    if (text.equals(Operator.AUTO)) {
      return "automatic";
    }
    OptionalDouble number = Units.tryParse(text, parameter.unit());
    return number.isPresent() ? Plain.value(number.getAsDouble(), parameter.unit()) : text;
  }
}
