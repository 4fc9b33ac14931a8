package org.undula.report;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.undula.Words;
import org.undula.data.Table;

/**
 * Internal: builds a report, which loads nothing and runs nothing. Every text that it is given
 * stays text.
 */
public final class Page {
  /** The name of a report's file. */
  public static final String FILE = "report.html";

  private static final int MAX_ROWS = 200;
  private static final int MAX_COLUMNS = 40;
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <style>
      body { font: 15px/1.5 system-ui, sans-serif; color: #1a1a1a; background: #fff; max-width: 1050px; margin: 2em auto; padding: 0 1em; }
      h1 { font-size: 1.5em; margin-bottom: .3em; }
      h2 { font-size: 1.15em; margin: 1.8em 0 .5em; border-bottom: 1px solid #ccc; }
      h1, h2, p, li, dd { overflow-wrap: anywhere; }
      img { max-width: 100%; height: auto; }
      .table { overflow: auto; max-height: 32em; }
      table { border-collapse: collapse; }
      th, td { padding: .2em 1.4em .2em 0; text-align: left; vertical-align: top; border-bottom: 1px solid #e4e4e4; }
      th { position: sticky; top: 0; background: #fff; vertical-align: bottom; }
      .number { text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap; }
      dl { display: grid; grid-template-columns: fit-content(40%) 1fr; gap: .15em 1.4em; }
      dt { color: #555; }
      dd { margin: 0; }
      pre { background: #f4f4f4; padding: .7em; white-space: pre-wrap; overflow-wrap: anywhere; }
      .warnings { background: #fff4d6; border-left: 4px solid #e69f00; padding: .6em 1em .6em 2em; }
      .result { font-size: 1.2em; line-height: 1.45; max-width: 52em; }
      .finding { font-size: 1.05em; max-width: 60em; margin: .6em 0; }
      .methods { max-width: 60em; }
      .aside, summary { color: #555; }
      td.words { min-width: 24em; }
      td.word { white-space: nowrap; }
      @media print { .table { max-height: none; } img { break-inside: avoid; } }
      </style>
      """;

  /** A longer opening, in characters, gets a paragraph for each finding. */
  private static final int LONGEST_OPENING = 600;

  private final StringBuilder page = new StringBuilder(HEAD);

  /** Starts a page with its title. */
  public Page(String title) {
    element("title", "", title);
    page.append("</head>\n<body>\n");
    element("h1", "", title);
  }

  /**
   * Adds what every report opens with: the results, the main figure, what to be careful of, and the
   * methods.
   *
   * @param figure a PNG, or an empty array
   */
  public void opening(Narrative told, List<String> warnings, byte[] figure, String figureTitle) {
    List<String> doubts = Stream.concat(warnings.stream(), told.cautions().stream()).toList();
    String results = String.join(" ", told.results());
    if (results.length() > LONGEST_OPENING) {
      told.results().forEach(result -> element("p", " class=\"finding\"", result));
    } else if (!results.isEmpty()) {
      element("p", " class=\"result\"", results);
    }
    if (figure.length > 0) {
      if (!doubts.isEmpty()) {
        int count = Messages.grouped(doubts).size();
        page.append("<p class=\"aside\">");
        element("a", " href=\"#careful\"", Plain.count(count, "thing") + " to be careful of");
        page.append(count == 1 ? "is" : "are").append(" listed below the figure.</p>\n");
      }
      image(figure, figureTitle);
    }
    element("h2", " id=\"careful\"", "What to be careful of");
    if (doubts.isEmpty()) {
      paragraph("The analysis gave no warning. Check that the figure shows what the text says.");
    }
    list("warnings", doubts);
    if (!told.methods().isEmpty()) {
      heading("Methods");
      element("p", " class=\"methods\"", told.methods());
    }
    if (!told.references().isEmpty()) {
      paragraph("Methods to cite:");
      page.append("<ul class=\"citations\">\n");
      told.references().forEach(reference -> element("li", "", reference));
      page.append("</ul>\n");
    }
  }

  /** Starts a section. */
  public void heading(String text) {
    element("h2", "", text);
  }

  /** Adds a paragraph. */
  public void paragraph(String text) {
    element("p", "", text);
  }

  /** Adds text that is meant to be copied as it is. */
  public void code(String text) {
    element("pre", "", text);
  }

  private void element(String tag, String attributes, String text) {
    page.append('<').append(tag).append(attributes).append('>');
    page.append(escaped(text)).append("</").append(tag).append(">\n");
  }

  /** Adds messages. Those that are like an earlier one are folded away beneath it. */
  public void list(String style, List<String> messages) {
    List<List<String>> groups = Messages.grouped(messages);
    if (groups.isEmpty()) {
      return;
    }
    page.append("<ul class=\"").append(escaped(style)).append("\">\n");
    for (List<String> alike : groups.subList(0, Math.min(MAX_ROWS, groups.size()))) {
      page.append("<li>").append(escaped(alike.get(0)));
      if (alike.size() > 1) {
        page.append("<details>");
        element("summary", "", (alike.size() - 1) + " more like this");
        alike.stream().skip(1).limit(MAX_ROWS).forEach(this::paragraph);
        page.append("</details>");
      }
      page.append("</li>\n");
    }
    if (groups.size() > MAX_ROWS) {
      element("li", "", "And " + (groups.size() - MAX_ROWS) + " more, which are in run.json.");
    }
    page.append("</ul>\n");
  }

  /** Adds names with their values. */
  public void facts(Map<String, String> facts) {
    page.append("<dl>\n");
    facts.forEach(
        (name, value) -> {
          element("dt", "", name);
          element("dd", "", value);
        });
    page.append("</dl>\n");
  }

  /** Adds the first row of a table as names with their values. */
  public void facts(Table row) {
    page.append("<dl>\n");
    for (ShownColumn shown : ShownColumn.of(row)) {
      element("dt", named(shown), Words.capitalised(shown.words()));
      element("dd", "", shown.withUnit(0));
    }
    page.append("</dl>\n");
  }

  /** Adds a PNG. */
  public void image(byte[] png, String title) {
    page.append("<p><img alt=\"")
        .append(escaped("Figure: " + title))
        .append("\" src=\"data:image/png;base64,")
        .append(Base64.getEncoder().encodeToString(png))
        .append("\"></p>\n");
  }

  /** Adds the start of a table without its blank columns, and says so if there is more. */
  public void table(Table table) {
    table(table, List.of());
  }

  /**
   * As {@link #table(Table)}, with each row's first cell as a link to another report.
   *
   * @param folders the sub-folder of each row's report, or "" for a row that has none
   */
  public void table(Table table, List<String> folders) {
    List<ShownColumn> filled =
        ShownColumn.of(table).stream().filter(one -> !one.isBlank()).toList();
    List<ShownColumn> columns = filled.stream().limit(MAX_COLUMNS).toList();
    int rows = Math.min(MAX_ROWS, table.rows());
    page.append("<div class=\"table\"><table>\n<tr>");
    for (ShownColumn shown : columns) {
      element(
          "th",
          named(shown) + (shown.column().isText() ? "" : " style=\"text-align:right\""),
          shown.heading());
    }
    for (int row = 0; row < rows; row++) {
      page.append("</tr>\n<tr>");
      for (int i = 0; i < columns.size(); i++) {
        cell(columns.get(i), row, i == 0 && row < folders.size() ? folders.get(row) : "");
      }
    }
    page.append("</tr>\n</table></div>\n");
    if (rows < table.rows() || columns.size() < filled.size()) {
      paragraph(
          "These are "
              + rows
              + " of "
              + table.rows()
              + " rows"
              + (columns.size() < filled.size()
                  ? " and " + columns.size() + " of " + filled.size() + " columns"
                  : "")
              + ". The files hold them all.");
    }
  }

  private void cell(ShownColumn shown, int row, String folder) {
    String text = shown.text(row);
    String style = !shown.column().isText() ? "number" : text.length() > 40 ? "words" : "word";
    if (folder.isEmpty()) {
      element("td", " class=\"" + style + "\"", text);
      return;
    }
    String path = URLEncoder.encode(folder, StandardCharsets.UTF_8).replace("+", "%20");
    page.append("<td class=\"word\">");
    element("a", " href=\"./" + path + "/" + FILE + "\"", text);
    page.append("</td>");
  }

  /** The column's name in the CSV file shows when the pointer rests on its heading. */
  private static String named(ShownColumn shown) {
    return " title=\"" + escaped(shown.column().name()) + "\"";
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;")
        .replace('\0', ' ');
  }

  /** Returns the whole page. */
  public byte[] toBytes() {
    return (page + "</body>\n</html>\n").getBytes(StandardCharsets.UTF_8);
  }
}
