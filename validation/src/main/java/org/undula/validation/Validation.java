package org.undula.validation;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.scijava.Context;
import org.scijava.plugin.PluginInfo;
import org.scijava.plugin.PluginService;
import org.scijava.plugin.SciJavaPlugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.Words;
import org.undula.validation.scorecard.Scorecard;
import org.undula.validation.scorecard.Sheet;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command that runs experiments and benchmarks. */
@Command(
    name = "undula validate",
    description =
        "Runs experiments by name, 'scorecard' and its sheets, or 'benchmark' and its cases. Without a name, lists them.")
public final class Validation {
  @Parameters(paramLabel = "NAME")
  private List<String> names = new ArrayList<>();

  @Option(names = "--data", description = "The folder of real recordings.")
  private Path data = Path.of(System.getProperty("undula.data", "../shared/data"));

  @Option(names = "--out", description = "The folder for tables and pictures.")
  private Path out = Path.of("out", "validation");

  @Option(names = "--quick", description = "Uses few trials.")
  private boolean quick;

  @Option(names = "--threads", description = "Threads to use.")
  private int threads = Job.create().threads();

  @Option(
      names = "--peer",
      paramLabel = "CASE=COMMAND",
      description =
          "Times a peer beside a benchmark case. The shell command's last line of output is the peer's name and its seconds.")
  private Map<String, String> peers = new LinkedHashMap<>();

  @Option(names = "--update", description = "Stores the levels of the scorecard's sheets.")
  private boolean update;

  @Option(names = "--page", description = "Writes docs/scorecard.md from the stored levels.")
  private boolean page;

  private Validation() {}

  /** Runs what the arguments name, and exits. */
  public static void main(String[] args) throws IOException {
    System.setProperty("java.awt.headless", "true");
    PrintWriter console =
        new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), true);
    int status;
    try (Context context = new Context(UndulaService.class)) {
      status = CommandLine.populateCommand(new Validation(), args).run(context, console);
    } catch (UndulaException | CommandLine.ParameterException mistake) {
      System.err.println("undula: " + mistake.getMessage());
      status = 2;
    }
    System.exit(status);
  }

  private int run(Context context, PrintWriter console) throws IOException {
    PluginService plugins = context.service(PluginService.class);
    Function<String, Bench> bench =
        name ->
            new Bench(
                context.service(UndulaService.class),
                Job.create().withThreads(threads),
                data,
                out.resolve(name),
                quick,
                console);
    Map<String, PluginInfo<Experiment>> experiments = byName(plugins, Experiment.class);
    Map<String, PluginInfo<BenchmarkCase>> cases = byName(plugins, BenchmarkCase.class);
    if (names.isEmpty()) {
      console.println("Experiments ('undula validate NAME...')");
      experiments.forEach(
          (name, info) -> console.printf("  %-22s %s%n", name, info.getDescription()));
      console.println("Sheets ('undula validate scorecard [SHEET...] [--update] [--page]')");
      byName(plugins, Sheet.class).keySet().forEach(name -> console.println("  " + name));
      console.println("Benchmark cases ('undula validate benchmark [CASE...]')");
      cases.forEach((name, info) -> console.printf("  %-22s %s%n", name, info.getDescription()));
    } else if (names.get(0).equals("scorecard")) {
      return scorecard(plugins, bench.apply("scorecard"));
    } else if (names.get(0).equals("benchmark")) {
      Map<String, BenchmarkCase> chosen = new LinkedHashMap<>();
      for (String name : names.size() == 1 ? cases.keySet() : names.subList(1, names.size())) {
        chosen.put(name, plugins.createInstance(named(cases, name)));
      }
      Benchmark.run(chosen, peers, bench.apply("benchmark"));
    } else {
      for (String name : names) {
        plugins.createInstance(named(experiments, name)).run(bench.apply(name));
        console.println("The files of " + name + " are in " + out.resolve(name) + ".");
      }
    }
    return 0;
  }

  /** Returns the exit status: 1 if a level fell, a record vanished or a sheet broke. */
  private int scorecard(PluginService plugins, Bench bench) throws IOException {
    if (update && quick) {
      throw new UndulaException("A quick run marks too few records to store. Leave out --quick.");
    }
    Scorecard scorecard = new Scorecard(Path.of(System.getProperty("undula.root", ".")));
    Map<String, PluginInfo<Sheet>> sheets = byName(plugins, Sheet.class);
    Collection<String> chosen =
        names.size() > 1
            ? names.subList(1, names.size())
            : page && !update ? List.of() : sheets.keySet();
    chosen.forEach(name -> named(sheets, name));
    List<String> faults = new ArrayList<>();
    for (String name : chosen) {
      Sheet sheet = plugins.createInstance(named(sheets, name));
      try {
        if (update) {
          scorecard.update(name, sheet, bench).forEach(bench.console()::println);
        } else if (!quick || sheet.hasQuickPart()) {
          faults.addAll(scorecard.check(name, sheet, bench));
        }
      } catch (UndulaException refused) {
        faults.add(name + ": " + refused.getMessage());
      }
    }
    if (page) {
      bench.console().println("Wrote " + scorecard.writePage() + ".");
    }
    faults.forEach(bench.console()::println);
    if (!faults.isEmpty()) {
      bench
          .console()
          .println("The scorecard fails. Find the cause, or accept the change with --update.");
    }
    return faults.isEmpty() ? 0 : 1;
  }

  private static <T extends SciJavaPlugin> Map<String, PluginInfo<T>> byName(
      PluginService plugins, Class<T> type) {
    Map<String, PluginInfo<T>> found = new TreeMap<>();
    plugins.getPluginsOfType(type).forEach(info -> found.put(info.getName(), info));
    return found;
  }

  private static <T> T named(Map<String, T> choices, String name) {
    T chosen = choices.get(name);
    if (chosen == null) {
      throw new UndulaException(
          "Nothing is named '" + name + "'." + Words.suggestion(name, choices.keySet()));
    }
    return chosen;
  }
}
