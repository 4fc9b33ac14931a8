package org.undula;

/**
 * An option that would mend a fault. Each {@link FrontEnd} words it in its own way.
 *
 * @param option its name, as a flag without the dashes
 * @param value what to set it to, or "" if only the user can know
 */
public record Remedy(String option, String value) {
  /** Stating the sample rate. */
  public static final Remedy RATE = of("rate");

  /** Choosing channels. */
  public static final Remedy CHANNEL = of("channel");

  /** Creates a remedy whose value is for the user to give. */
  public static Remedy of(String option) {
    return new Remedy(option, "");
  }

  /** Spells it as the command line takes it. */
  @Override
  public String toString() {
    return "--" + option + (value.isEmpty() ? "" : " " + value);
  }
}
