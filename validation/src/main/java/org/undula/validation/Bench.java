package org.undula.validation;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.Words;
import org.undula.data.Data;
import org.undula.figure.Figure;

/**
 * What an experiment works with.
 *
 * @param undula the service
 * @param job the threads and memory to use
 * @param dataFolder the real recordings
 * @param outFolder where this experiment's files go
 * @param quick whether to use few trials, as a check that the experiment runs
 * @param console where tables are printed
 */
public record Bench(
    UndulaService undula,
    Job job,
    Path dataFolder,
    Path outFolder,
    boolean quick,
    PrintWriter console) {
  /** Runs a recipe or pipeline text. */
  public Result run(String pipeline, Data... inputs) {
    return undula.run(undula.pipeline(pipeline), job, inputs);
  }

  /** Returns a file or folder of the real data. */
  public Path data(String relative) {
    Path path = dataFolder.resolve(relative);
    if (!Files.exists(path)) {
      throw new UndulaException(
          "The real data is not at " + path + ". Name its folder with --data.");
    }
    return path;
  }

  /** Returns the path of an output file, creating its folder. */
  public Path file(String name) throws IOException {
    return Files.createDirectories(outFolder).resolve(name);
  }

  /**
   * Prints a table in Markdown and writes it as {@code NAME.md}. Numbers get four significant
   * digits.
   */
  public void table(String name, List<String> header, List<? extends List<?>> rows)
      throws IOException {
    StringBuilder text =
        new StringBuilder(row(header)).append("|---".repeat(header.size())).append("|\n");
    rows.forEach(cells -> text.append(row(cells)));
    Files.writeString(file(name + ".md"), text);
    console.println(text);
  }

  private static String row(List<?> cells) {
    return cells.stream()
        .map(
            cell ->
                cell instanceof Double number && Double.isFinite(number)
                    ? Words.exact(new BigDecimal(number, new MathContext(4)).doubleValue())
                    : String.valueOf(cell))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  /** Draws a figure as {@code NAME.png}. */
  public void picture(String name, Figure figure) throws IOException {
    ImageIO.write(undula.draw(figure, job), "png", file(name + ".png").toFile());
  }
}
