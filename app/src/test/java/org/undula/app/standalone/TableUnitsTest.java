package org.undula.app.standalone;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.measure.ResultsTable;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.undula.data.Table;
import org.undula.fiji.window.Tables;

final class TableUnitsTest extends WithImageJ {
  @Test
  void aPeriodIsShownInHoursAndStaysInSecondsAtTheRight() {
    Tables.show(
        "cells",
        Table.of(
            "members",
            List.of(
                Table.Column.ofNumbers("period_s", 90_400, 82_000),
                Table.Column.ofNumbers("amplitude", 1.23456, 2.5))));
    ResultsTable shown = ResultsTable.getResultsTable("cells");
    assertEquals(List.of("period_h", "amplitude", "period_s"), List.of(shown.getHeadings()));
    assertEquals("25.1", shown.getStringValue("period_h", 0));
    assertEquals("1.23", shown.getStringValue("amplitude", 0));
    assertEquals(1.23456, shown.getValue("amplitude", 0));
    assertEquals(90_400, shown.getValue("period_s", 0));
  }
}
