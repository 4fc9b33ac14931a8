package org.undula.figure;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.undula.Words;

/**
 * Round values along an axis.
 *
 * @param marks the ticks; a minor one has no label
 * @param note the factor or offset that was taken out of the labels to keep them short, or ""
 */
public record Ticks(List<Tick> marks, String note) {
  private static final int MAX_LABEL = 6;
  private static final int[][] LOG_STEPS = {{1, 2, 5}, {1, 3}, {1}};
  private static final int[] HOURS_OF_DAYS = {24, 12, 48, 6, 96, 3, 192, 18, 36, 72, 30};
  private static final int[] ROUND_TENTHS = {10, 20, 50, 30, 40, 15, 80, 60, 70, 25, 12};

  /** A tick, at a share of the axis from 0 to 1. */
  public record Tick(double share, String label) {}

  /** Copies the ticks. */
  public Ticks {
    marks = List.copyOf(marks);
  }

  /** Returns up to about so many labelled ticks in the unit. */
  public static Ticks of(Axis axis, DisplayUnit unit, int most) {
    Axis shown = new Axis(axis.low() / unit.size(), axis.high() / unit.size(), axis.logarithmic());
    if (axis.logarithmic() && axis.high() > 6 * axis.low()) {
      return logarithmic(shown, most);
    }
    double least = (shown.high() - shown.low()) / most;
    if (unit.equals(DisplayUnit.HOURS) && least > 2 && least <= 12) {
      return linear(shown, BigDecimal.valueOf(least <= 3 ? 3 : least <= 6 ? 6 : 12));
    }
    BigDecimal step = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(least)));
    Ticks ticks = new Ticks(List.of(), "");
    for (int factor : new int[] {1, 2, 5, 10}) {
      Ticks coarser = linear(shown, step.multiply(BigDecimal.valueOf(factor)));
      // One label alone gives no scale.
      ticks = coarser.marks.size() >= 2 || factor == 1 ? coarser : ticks;
      if (factor * step.doubleValue() >= least) {
        break;
      }
    }
    return ticks;
  }

  /** As {@link #of(Axis, DisplayUnit, int)}, in the unit of the axis. */
  public static Ticks of(Axis axis, int most) {
    return of(axis, new DisplayUnit("", 1), most);
  }

  /**
   * Returns ticks at round periods along an axis in Hz, so that the shortest period is at its high
   * end. {@code DisplayUnit.ofPeriod(1 / hz.value(0.5))} is a suitable unit.
   */
  public static Ticks ofPeriods(Axis hz, DisplayUnit unit, int most) {
    if (!(hz.high() > 0)) {
      return new Ticks(List.of(), "");
    }
    double shortest = 1 / hz.high() / unit.size();
    double longest = 1 / Math.max(hz.low(), hz.logarithmic() ? 0 : hz.high() / 100) / unit.size();
    if (longest < 1.5 * shortest) {
      Axis periods = new Axis(1 / hz.high(), 1 / hz.low(), false);
      Ticks even = of(periods, unit, most);
      return new Ticks(
          even.marks.stream()
              .map(tick -> new Tick(hz.share(1 / periods.value(tick.share())), tick.label()))
              .toList(),
          even.note);
    }
    // The roundest periods come first, and each later one only where there is room for it.
    List<BigDecimal> candidates = new ArrayList<>();
    if (unit.equals(DisplayUnit.HOURS)) {
      Arrays.stream(HOURS_OF_DAYS).mapToObj(BigDecimal::valueOf).forEach(candidates::add);
    }
    for (int tenths : ROUND_TENTHS) {
      for (int power = (int) Math.floor(Math.log10(shortest));
          power <= Math.log10(longest) + 1e-9;
          power++) {
        candidates.add(BigDecimal.valueOf(tenths).scaleByPowerOfTen(power - 1));
      }
    }
    List<Tick> marks = new ArrayList<>();
    for (BigDecimal period : candidates) {
      double share = hz.share(1 / (period.doubleValue() * unit.size()));
      if (Math.abs(share - 0.5) < 0.5 + 1e-9
          && marks.stream().allMatch(tick -> Math.abs(tick.share() - share) >= 0.8 / most)) {
        marks.add(new Tick(share, Words.exact(period.doubleValue())));
      }
    }
    marks.sort(Comparator.comparingDouble(Tick::share));
    return new Ticks(marks, "");
  }

  private static Ticks linear(Axis axis, BigDecimal step) {
    List<BigDecimal> values = new ArrayList<>();
    long last = (long) Math.floor(axis.high() / step.doubleValue() + 1e-6);
    for (long i = (long) Math.ceil(axis.low() / step.doubleValue() - 1e-6); i <= last; i++) {
      values.add(
          step.multiply(BigDecimal.valueOf(i))
              .setScale(step.stripTrailingZeros().scale(), RoundingMode.HALF_EVEN));
    }
    List<BigDecimal> labels = values;
    BigDecimal offset = BigDecimal.ZERO;
    if (values.stream().anyMatch(value -> value.precision() > MAX_LABEL - 1)) {
      BigDecimal first = values.get(0);
      labels = values.stream().map(value -> value.subtract(first)).toList();
      offset = first;
    }
    String note = "";
    if (labels.stream()
        .anyMatch(
            label ->
                label.abs().toPlainString().length() >= MAX_LABEL + (label.signum() < 0 ? 0 : 1))) {
      int power = -step.stripTrailingZeros().scale();
      labels = labels.stream().map(label -> label.scaleByPowerOfTen(-power)).toList();
      note = "×" + powerOfTen(power) + " ";
    }
    if (offset.signum() != 0) {
      note += (offset.signum() > 0 ? "+" : "−") + Words.exact(offset.abs().doubleValue());
    }
    List<Tick> marks = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      marks.add(
          new Tick(
              axis.share(values.get(i).doubleValue()),
              labels.get(i).signum() == 0 ? "0" : labels.get(i).toPlainString().replace('-', '−')));
    }
    return new Ticks(marks, note.strip());
  }

  private static Ticks logarithmic(Axis axis, int most) {
    double decades = Math.log10(axis.high() / axis.low());
    int[] steps =
        Arrays.stream(LOG_STEPS)
            .filter(s -> s.length * decades <= most + 0.5 && s.length * decades >= 2)
            .findFirst()
            .orElse(LOG_STEPS[decades < 2 ? 1 : 2]);
    int every = (int) Math.max(1, Math.round(decades / Math.max(3, most)));
    boolean plain = axis.low() > 5e-5 && axis.high() < 1e6;
    List<Tick> marks = new ArrayList<>();
    for (int power = (int) Math.floor(Math.log10(axis.low()));
        power <= Math.log10(axis.high()) + 1e-9;
        power++) {
      for (int digit = 1; digit <= (decades > 8 ? 1 : 9); digit++) {
        BigDecimal value = BigDecimal.valueOf(digit).scaleByPowerOfTen(power);
        double share = axis.share(value.doubleValue());
        boolean labelled =
            Arrays.binarySearch(steps, digit) >= 0
                && power % every == 0
                && (plain || digit == 1 || decades < 2);
        String label =
            plain ? value.toPlainString() : (digit == 1 ? "" : digit + "·") + powerOfTen(power);
        if (share > -1e-9 && share < 1 + 1e-9) {
          marks.add(new Tick(share, labelled ? label : ""));
        }
      }
    }
    return new Ticks(marks, "");
  }

  private static String powerOfTen(int power) {
    StringBuilder text = new StringBuilder("10");
    Integer.toString(power)
        .chars()
        .forEach(c -> text.append(c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(c - '0')));
    return text.toString();
  }
}
