package org.undula.validation.rhythm;

import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.dsp.Statistics;
import org.undula.validation.Bench;
import org.undula.validation.scorecard.Level;

/** What {@code cell-rhythms} says of the cells of one recording. */
record Cells(Table members) {
  static final double HOUR = 3600;

  /** Runs the recipe with a range of periods, or "auto". */
  static Cells of(Bench bench, Signal signal, String periods) {
    return new Cells(bench.run("cell-rhythms periods=" + periods, signal).table("members"));
  }

  /** Returns the cells whose names pass a test. */
  IntStream named(Predicate<String> test) {
    return IntStream.range(0, members.rows()).filter(cell -> test.test(name(cell)));
  }

  IntStream all() {
    return named(name -> true);
  }

  String name(int cell) {
    return members.column("member").text(cell);
  }

  boolean isRhythmic(int cell) {
    return members.column("rhythmic").number(cell) == 1;
  }

  boolean isOpen(int cell) {
    return Double.isNaN(members.column("rhythmic").number(cell));
  }

  /** Returns the period in seconds, or NaN without a rhythm. */
  double period(int cell) {
    return members.column("period_s").number(cell);
  }

  double medianPeriod() {
    return Statistics.median(all().mapToDouble(this::period).toArray());
  }

  /** Judges a cell that has a rhythm between two periods. A no is wrong. */
  Level withRhythm(int cell, double shortest, double longest) {
    return Level.of(period(cell) >= shortest && period(cell) <= longest, isOpen(cell));
  }

  /** Judges a cell that has no rhythm. */
  Level withoutRhythm(int cell) {
    return Level.of(!isRhythmic(cell) && !isOpen(cell), isOpen(cell));
  }
}
