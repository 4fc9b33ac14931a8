package org.undula.figure;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.undula.Result;
import org.undula.StepRecord;
import org.undula.data.Channel;
import org.undula.data.Data;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Step;

class FigureTest {
  private static final Signal SIGNAL = Signal.of(new double[4], 1);
  private static final Figure OWN = Figure.of("own", List.of());

  private static Result run(List<Data> inputs, List<List<Data>> outputs) {
    return new Result(
        Pipeline.parse("x"),
        inputs,
        outputs.stream().map(given -> new StepRecord(Step.of("x"), 0, given)).toList(),
        List.of(),
        List.of());
  }

  private static List<String> titles(Result result) {
    return Figure.of(result).columns().get(0).stream().map(Panel::title).toList();
  }

  @Test
  void aStepsFigureStandsForTheRunUntilALaterStepGivesMoreToDraw() {
    assertEquals(
        OWN,
        Figure.of(
            run(
                List.of(SIGNAL),
                List.of(List.of(SIGNAL, OWN), List.of(Table.of("t", List.of()))))));
    assertEquals(
        List.of("signal"), titles(run(List.of(SIGNAL), List.of(List.of(OWN), List.of(SIGNAL)))));
  }

  @Test
  void anIndexIsLabelledWithoutItsUnitAndAGeneratorsTruthIsNotDrawnAsAFinding() {
    IndexSeries rate =
        IndexSeries.of(
            SIGNAL.time(), List.of(Channel.of("pulse_rate_per_min", "1/min", new double[4])));
    assertEquals(
        List.of("signal", "Pulse rate"), titles(run(List.of(SIGNAL), List.of(List.of(rate)))));
    assertEquals(
        List.of("signal"), titles(run(List.of(), List.of(List.of(SIGNAL, rate), List.of(SIGNAL)))));
  }
}
