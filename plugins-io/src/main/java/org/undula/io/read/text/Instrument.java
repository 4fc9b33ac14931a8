package org.undula.io.read.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.read.Heading;
import org.undula.read.ReadOptions;
import org.undula.read.Recording;

/**
 * The export of an instrument, as a plain table.
 *
 * @param source the text, with each line in its place and those that are no samples empty
 * @param options the options for reading that text
 * @param names the headings that the export lacks, by their column numbers
 * @param aside the numbers of the columns that are channels only if the user names them
 */
record Instrument(
    TextTable.Source source, ReadOptions options, Map<Integer, String> names, Set<Integer> aside) {
  /** Rewrites the lines of one pass over the text. */
  @FunctionalInterface
  interface Editor {
    /** Returns the cells that stand for a line, or none. */
    List<String> edit(long line, Cells cells);
  }

  /** Returns the text as an editor leaves it, with tabs between the cells. */
  static TextTable.Source edited(TextTable.Source text, char delimiter, Supplier<Editor> editors) {
    return job -> {
      InputStream in = text.open(job);
      Lines lines = new Lines(in);
      Cells cells = new Cells(delimiter);
      Editor editor = editors.get();
      return new Utf8Stream(
          () -> {
            if (!lines.advance()) {
              return null;
            }
            cells.split(lines.bytes(), lines.from, lines.to);
            return String.join("\t", editor.edit(lines.number, cells)) + (lines.ended ? "\n" : "");
          },
          in);
    };
  }

  /** Shows each line to an editor, whose answers are dropped. */
  static void scan(TextTable.Source text, char delimiter, Editor editor, Job job)
      throws IOException {
    try (InputStream in = text.open(job.silent())) {
      Cells cells = new Cells(delimiter);
      for (Lines lines = new Lines(in); lines.advance(); ) {
        cells.split(lines.bytes(), lines.from, lines.to);
        editor.edit(lines.number, cells);
      }
    }
  }

  static List<String> texts(Cells cells) {
    return IntStream.range(0, cells.count).mapToObj(cells::text).toList();
  }

  Heading named(Heading heading) {
    String name = names.get(heading.column());
    return name == null ? heading : new Heading(heading.column(), name, heading.unit());
  }

  /** Leaves out what describes the instrument and not the specimens. */
  Recording specimens(Recording all) {
    return options.channels().isEmpty()
        ? new Recording(
            all.tracks().stream().filter(track -> !aside.contains(track.column())).toList(),
            all.clockStart(),
            all.whyNoRate(),
            all.events())
        : all;
  }
}
