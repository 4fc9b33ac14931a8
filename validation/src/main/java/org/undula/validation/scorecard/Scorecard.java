package org.undula.validation.scorecard;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.undula.validation.Bench;

/** Runs sheets and compares them with the levels that a source tree stores. */
public final class Scorecard {
  private static final String ENDING = ".tsv";

  private final Path root;

  /** Takes the root of the source tree. */
  public Scorecard(Path root) {
    this.root = root;
  }

  /** Runs a sheet, prints its counts, and returns what fell, vanished or has no stored level. */
  public List<String> check(String name, Sheet sheet, Bench bench) throws IOException {
    return faults(name, run(name, sheet, bench), bench);
  }

  /** Runs a sheet and stores its levels. Returns the changes that {@link #check} would refuse. */
  public List<String> update(String name, Sheet sheet, Bench bench) throws IOException {
    Card card = run(name, sheet, bench);
    List<String> faults = Files.exists(file(name)) ? faults(name, card, bench) : List.of();
    card.write(file(name));
    return faults;
  }

  /** Returns the names of the sheets that have stored levels. */
  public List<String> storedNames() throws IOException {
    try (Stream<Path> files = Files.list(folder())) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(ENDING))
          .map(name -> name.substring(0, name.length() - ENDING.length()))
          .sorted()
          .toList();
    }
  }

  /** Rewrites the manual's page from the stored levels, and returns its path. */
  public Path writePage() throws IOException {
    SortedMap<String, Card> cards = new TreeMap<>();
    for (String name : storedNames()) {
      cards.put(name, Card.read(file(name)));
    }
    return Files.writeString(root.resolve("docs/scorecard.md"), Page.of(cards));
  }

  private Card run(String name, Sheet sheet, Bench bench) throws IOException {
    Card card = new Card(sheet.about());
    long start = System.nanoTime();
    sheet.score(bench, card);
    card.write(bench.file(name + ENDING));
    bench
        .console()
        .printf(
            "%s: %d right, %d declined, %d wrong in silence (%.0f s)%n",
            name,
            card.count(Level.RIGHT),
            card.count(Level.DECLINED),
            card.count(Level.WRONG),
            (System.nanoTime() - start) / 1e9);
    for (Map.Entry<String, String> total : card.totals().entrySet()) {
      bench.console().println("  " + total.getKey() + ": " + total.getValue());
    }
    return card;
  }

  private List<String> faults(String name, Card card, Bench bench) throws IOException {
    if (!Files.exists(file(name))) {
      return List.of(name + ": no levels are stored");
    }
    Card stored = Card.read(file(name));
    long rises = card.risesAbove(stored);
    if (rises > 0) {
      bench.console().println("  Above their stored level: " + rises);
    }
    List<String> faults = new ArrayList<>();
    card.faultsAgainst(stored, !bench.quick()).forEach(fault -> faults.add(name + ": " + fault));
    return faults;
  }

  private Path folder() {
    return root.resolve("validation/scorecard");
  }

  private Path file(String name) {
    return folder().resolve(name + ENDING);
  }
}
