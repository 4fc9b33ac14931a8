package org.undula.kind;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects the measures of one run or one member, in order. The first value of a name stays. */
public final class Measures {
  /**
   * One measure.
   *
   * @param name its column, which by custom ends in the unit, as in {@code period_s}
   * @param unit such as "s" or "1/min", or ""
   * @param value a {@code String}, or a {@code Double} that is NaN where it cannot be told
   */
  public record Entry(String name, String unit, Object value) {
    /** Returns whether the value could not be told. */
    public boolean isBlank() {
      return value instanceof Double number && number.isNaN();
    }
  }

  private final Map<String, Entry> entries = new LinkedHashMap<>();

  /** Starts without measures. */
  public Measures() {}

  /** Adds a number. One that is not finite gives a blank cell. */
  public void put(String name, double value, String unit) {
    put(name, unit, Double.isFinite(value) ? value : Double.NaN);
  }

  /** Adds words, such as a verdict. */
  public void put(String name, String words) {
    put(name, "", words);
  }

  private void put(String name, String unit, Object value) {
    // A run record with a much longer key could not be read back.
    String key =
        name.length() <= 150
            ? name
            : name.substring(0, 100) + "..." + name.substring(name.length() - 47);
    if (!has(key)) {
      entries.put(key, new Entry(key, unit, value));
    }
  }

  /** Returns whether there is a value of this name. */
  public boolean has(String name) {
    Entry known = entries.get(name);
    return known != null && !known.isBlank();
  }

  /** Returns the measures so far. */
  public List<Entry> list() {
    return List.copyOf(entries.values());
  }
}
