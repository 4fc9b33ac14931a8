package org.undula.io.write;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.undula.data.Table;

/** Builds a page that loads nothing and runs nothing. Every text that it is given stays text. */
final class Html {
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
      th { position: sticky; top: 0; background: #fff; }
      .number { text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap; }
      dl { display: grid; grid-template-columns: fit-content(40%) 1fr; gap: .15em 1.4em; }
      dt { color: #555; }
      dd { margin: 0; }
      pre { background: #f4f4f4; padding: .7em; white-space: pre-wrap; overflow-wrap: anywhere; }
      .warnings { background: #fff4d6; border-left: 4px solid #e69f00; padding: .6em 1em .6em 2em; }
      @media print { .table { max-height: none; } img { break-inside: avoid; } }
      </style>
      """;

  private final StringBuilder page = new StringBuilder(HEAD);

  Html(String title) {
    element("title", title);
    page.append("</head>\n<body>\n");
    element("h1", title);
  }

  /** Adds an element that holds only text. */
  void element(String tag, String text) {
    element(tag, "", text);
  }

  private void element(String tag, String attributes, String text) {
    page.append('<')
        .append(tag)
        .append(attributes)
        .append('>')
        .append(escaped(text))
        .append("</")
        .append(tag)
        .append(">\n");
  }

  void list(String style, List<String> items) {
    if (!items.isEmpty()) {
      page.append("<ul class=\"").append(style).append("\">\n");
      items.stream().limit(MAX_ROWS).forEach(item -> element("li", item));
      if (items.size() > MAX_ROWS) {
        element("li", "And " + (items.size() - MAX_ROWS) + " more, which are in run.json.");
      }
      page.append("</ul>\n");
    }
  }

  void facts(Map<String, String> facts) {
    page.append("<dl>\n");
    facts.forEach(
        (name, value) -> {
          element("dt", name);
          element("dd", value);
        });
    page.append("</dl>\n");
  }

  void image(byte[] png, String description) {
    page.append("<p><img alt=\"")
        .append(escaped(description))
        .append("\" src=\"data:image/png;base64,")
        .append(Base64.getEncoder().encodeToString(png))
        .append("\"></p>\n");
  }

  /** Adds the start of a table, and says so if there is more. */
  void table(Table table) {
    List<Table.Column> columns = table.columns().stream().limit(MAX_COLUMNS).toList();
    int rows = Math.min(MAX_ROWS, table.rows());
    page.append("<div class=\"table\"><table>\n<tr>");
    columns.forEach(column -> element("th", alignment(column), column.name()));
    for (int row = 0; row < rows; row++) {
      page.append("</tr>\n<tr>");
      for (Table.Column column : columns) {
        element("td", alignment(column), column.text(row));
      }
    }
    page.append("</tr>\n</table></div>\n");
    if (rows < table.rows() || columns.size() < table.columns().size()) {
      element(
          "p",
          "These are "
              + rows
              + " of "
              + table.rows()
              + " rows and "
              + columns.size()
              + " of "
              + table.columns().size()
              + " columns. The files hold them all.");
    }
  }

  private static String alignment(Table.Column column) {
    return column.isText() ? "" : " class=\"number\"";
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;")
        .replace('\0', ' ');
  }

  byte[] toBytes() {
    return (page + "</body>\n</html>\n").getBytes(StandardCharsets.UTF_8);
  }
}
