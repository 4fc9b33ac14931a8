package org.undula.validation.scorecard;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.undula.Words;
import org.undula.dsp.Statistics;

/** Writes the manual's page of scores. */
final class Page {
  private static final String OPENING =
      """
      # Scorecard

      This page says how each recipe does on recordings whose answer is known. A record is **right**, or **declined** if the
      answer is blank or a warning names the true cause, or else **wrong in silence**. Some sheets spoil their records as
      experiments do, and the answer must then stay or be declined. The recipes were designed on many of these recordings, so
      expect less on yours.

      `./undula validate scorecard --page` writes this page from the results in `validation/scorecard`, which list every
      record. [Validation](validation.md#the-scorecard) says how to run the sheets.

      | Recipe | Sheet | Right | Declined | Wrong in silence | Scores |
      |---|---|---|---|---|---|
      """;

  private Page() {}

  static String of(Map<String, Card> cards) {
    List<Map.Entry<String, Card>> sheets =
        cards.entrySet().stream()
            .sorted(Comparator.comparing(sheet -> sheet.getValue().about().recipe()))
            .toList();
    StringBuilder text = new StringBuilder(OPENING);
    for (Map.Entry<String, Card> sheet : sheets) {
      Card card = sheet.getValue();
      text.append(
          row(
              "`" + card.about().recipe() + "`",
              sheet.getKey(),
              card.count(Level.RIGHT),
              card.count(Level.DECLINED),
              card.count(Level.WRONG),
              scores(card)));
    }
    text.append("\n## The sheets\n\n| Sheet | Records | Rule |\n|---|---|---|\n");
    for (Map.Entry<String, Card> sheet : sheets) {
      Sheet.About about = sheet.getValue().about();
      text.append(row(sheet.getKey(), about.data(), about.rule()));
    }
    return text.toString();
  }

  /** Gives the sheet's own totals, or without any the median of its records' scores. */
  private static String scores(Card card) {
    double median =
        Statistics.median(card.marks().values().stream().mapToDouble(Card.Mark::score).toArray());
    if (card.totals().isEmpty()) {
      return Double.isNaN(median) ? "" : card.about().score() + ", median: " + rounded(median);
    }
    return card.totals().entrySet().stream()
        .map(
            total ->
                total.getKey() + ": " + rounded(Double.parseDouble(total.getValue().toString())))
        .collect(Collectors.joining("; "));
  }

  private static String rounded(double value) {
    return Words.number(
        Double.isFinite(value) ? new BigDecimal(value, new MathContext(4)).doubleValue() : value);
  }

  private static String row(Object... cells) {
    return Stream.of(cells)
        .map(cell -> cell.toString().replace("|", "\\|"))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }
}
