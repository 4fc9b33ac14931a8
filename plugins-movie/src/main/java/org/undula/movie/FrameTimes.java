package org.undula.movie;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.UndulaException;
import org.undula.Units;

/** Reads a text file with a row for each frame's time. */
public final class FrameTimes {
  private static final long LONGEST = 1 << 26;
  private static final Pattern UNIT =
      Pattern.compile("(?i)[\\s_(\\[](s|sec|seconds|ms|min|minutes|h|hours)[)\\]]?$");

  private FrameTimes() {}

  /** Returns the file NAME-times.csv beside a movie, or times.csv in a folder of frames. */
  public static Optional<Path> beside(Path movie) {
    String name = String.valueOf(movie.getFileName()).replaceFirst("(?i)(\\.ome)?\\.tiff?$", "");
    return Stream.of(
            movie.resolveSibling(name + "-times.csv"),
            movie.resolveSibling(name + "_times.csv"),
            movie.resolve("times.csv"))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /** Returns the seconds in the only column, or in the one whose heading starts with "time". */
  public static double[] read(Path file, int frames) throws IOException {
    String advice = " Give it the heading time_s and a row for each frame, or give --rate.";
    String text = "";
    if (Files.size(file) <= LONGEST) {
      byte[] bytes = Files.readAllBytes(file);
      text =
          new String(
              bytes,
              bytes.length > 1 && bytes[0] < 0 && bytes[0] >= -2
                  ? StandardCharsets.UTF_16
                  : StandardCharsets.UTF_8);
    }
    List<String> lines =
        text.replaceAll("[\uFEFF\"\u001a]", "")
            .lines()
            .filter(line -> !line.matches("[\\s,;]*|#.*|sep=."))
            .toList();
    int heading =
        IntStream.range(0, lines.size())
            .filter(i -> lines.get(i).matches("(?i)(.*[,;\t])?\\s*time.*"))
            .findFirst()
            .orElse(-1);
    String head = heading < 0 ? "" : lines.get(heading);
    String delimiter =
        head.contains("\t") ? "\t" : head.contains(",") && !head.contains(";") ? "," : ";";
    List<String> names = Arrays.stream(head.split(delimiter, -1)).map(String::strip).toList();
    int column =
        IntStream.range(0, names.size())
            .filter(i -> names.get(i).matches("(?i)time.*"))
            .findFirst()
            .orElse(0);
    Matcher unit = UNIT.matcher(names.get(column));
    boolean hasUnit = unit.find();
    if (heading >= 0 && !hasUnit && !names.get(column).matches("(?i)time(s|stamp)?")) {
      throw new UndulaException(
          "The unit of '"
              + names.get(column)
              + "' in "
              + file.getFileName()
              + " is unknown."
              + advice);
    }
    List<String> rows = lines.subList(heading + 1, lines.size());
    double[] seconds = new double[rows.size()];
    for (int i = 0; i < seconds.length; i++) {
      String[] cells = rows.get(i).split(delimiter, -1);
      String cell = column < cells.length ? cells[column].strip() : "";
      try {
        // Without a heading, a comma might stand between two columns.
        seconds[i] =
            Double.parseDouble(heading < 0 ? cell : cell.replace(',', '.'))
                * (hasUnit ? Units.seconds("1" + unit.group(1).toLowerCase(Locale.ROOT)) : 1);
      } catch (NumberFormatException wrong) {
        throw new UndulaException(
            file.getFileName()
                + " has '"
                + cell
                + "' as the time of frame "
                + (i + 1)
                + "."
                + advice,
            wrong);
      }
    }
    if (seconds.length != frames) {
      throw new UndulaException(
          file.getFileName()
              + " has "
              + seconds.length
              + " times, but the movie has "
              + frames
              + " frames."
              + advice);
    }
    return seconds;
  }
}
