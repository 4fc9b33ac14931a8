package org.undula.read;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import org.undula.UndulaException;

/** The settings that settle what a file leaves open. Each is a flag of the command line. */
public enum ReadSetting {
  TIME_COLUMN("time-column", "The name or number of the column that holds the time, or none."),
  TIME_UNIT(
      "time-unit",
      "The unit of a time column of plain numbers.",
      "s",
      "ms",
      "us",
      "ns",
      "min",
      "h",
      "d"),
  DATE_ORDER("date-order", "How to read a date such as 01/02/03.", "dmy", "mdy", "ymd"),
  DELIMITER(
      "delimiter",
      "What separates the columns of a text file.",
      "comma",
      "semicolon",
      "tab",
      "space",
      "bar"),
  DECIMAL("decimal", "The decimal mark.", "point", "comma"),
  ENCODING(
      "encoding",
      "The character set of a text file without a byte-order mark, such as windows-1251."),
  HEADER_LINE("header-line", "The line that holds the column names, or 0 if there is none."),
  BAD_CELLS(
      "bad-cells",
      "Whether a cell that is no number stops the reading or counts as missing.",
      "stop",
      "missing"),
  TRUNCATED(
      "truncated",
      "Whether a binary recording that ends too early is refused or read as far as it goes.",
      "stop",
      "keep"),
  SHEET(
      "sheet",
      "The name or number of a workbook's sheet, or the name of an array in a MAT, npz or HDF5 file."),
  MAX_GAP("max-gap", "The longest gap to fill, in seconds; 0 fills none."),
  TRACK_COLUMN(
      "track-column",
      "The columns that tell the tracks of a long table apart, by name or number, or none."),
  ENTRY("entry", "The file to read from a zip archive."),
  EVENTS(
      "events", "A file of events to take in place of those in or beside the recording, or none."),
  SERIES_IN(
      "series-in",
      "Whether a table has a column for each series, or a row with the times across.",
      "columns",
      "rows"),
  PLATE_READ("plate-read", "The number or name of the read to take from a plate reader's export."),
  DESIGN("design", "A table that labels the members, by its column member or as a plate's layout.");

  private final String key;
  private final String description;
  private final String choices;

  ReadSetting(String key, String description, String... choices) {
    this.key = key;
    this.description = description;
    this.choices = String.join(" ", choices);
  }

  /** Returns the flag without its dashes. */
  public String key() {
    return key;
  }

  /** Returns a sentence of help. */
  public String description() {
    return description;
  }

  /** Returns the values allowed, or none if the value is free. */
  public List<String> choices() {
    return choices.isEmpty() ? List.of() : List.of(choices.split(" "));
  }

  /** Returns the value in its standard spelling, or refuses it. */
  String check(String typed) {
    String value = choices.isEmpty() ? typed.strip() : typed.strip().toLowerCase(Locale.ROOT);
    String wanted =
        switch (this) {
          case HEADER_LINE -> value.matches("\\d{1,9}") ? "" : "a line number, or 0";
          case MAX_GAP ->
              value.matches("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?")
                  ? ""
                  : "a number of seconds";
          case ENCODING ->
              value.matches("\\p{Alnum}[\\w.:+-]*") && Charset.isSupported(value)
                  ? ""
                  : "a character set, such as utf-8 or windows-1252";
          default ->
              choices.isEmpty() || choices().contains(value)
                  ? ""
                  : "one of " + String.join(", ", choices());
        };
    if (!wanted.isEmpty()) {
      throw new UndulaException("--" + key + " is '" + typed + "', but must be " + wanted + ".");
    }
    return value;
  }
}
