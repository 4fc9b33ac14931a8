package org.undula.app;

import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.scijava.Context;
import org.scijava.plugin.PluginService;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.Words;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Starts the command line. The exit status is 0 when done, 2 for bad usage or input, and 1 for
 * anything else.
 */
public final class Main {
  private static final List<String> ORDER =
      List.of("demo", "samples", "list", "help", "info", "run", "script", "gui", "install");

  private Main() {}

  /** Runs a sub-command and exits. */
  public static void main(String[] args) {
    if (args.length == 0 || !args[0].equals("gui")) {
      System.getProperties().putIfAbsent("java.awt.headless", "true");
    }
    // Otherwise picocli starts Groovy, which takes a tenth of a second.
    System.getProperties().putIfAbsent("picocli.disable.closures", "true");
    // SciJava wraps the standard streams once a context exists, so they are taken before that.
    System.exit(
        run(
            args,
            new Terminal(
                writer(System.out), writer(System.err), Boolean.getBoolean("undula.terminal"))));
  }

  private static PrintWriter writer(PrintStream stream) {
    return new PrintWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), true);
  }

  /** Runs a sub-command and returns its exit status. */
  public static int run(String[] args, Terminal terminal) {
    try (Context context = new Context(UndulaService.class)) {
      return dispatch(args, context, terminal);
    } catch (UndulaException mistake) {
      terminal.err().println("undula: " + mistake.getMessage());
      return 2;
    } catch (CommandLine.ParameterException usage) {
      String hint =
          usage instanceof CommandLine.UnmatchedArgumentException unmatched
                  && !unmatched.getSuggestions().isEmpty()
              ? " Did you mean " + unmatched.getSuggestions().get(0) + "?"
              : "";
      terminal
          .err()
          .println(
              "undula: "
                  + usage.getMessage()
                  + "."
                  + hint
                  + " See 'undula "
                  + args[0]
                  + " --help'.");
      return 2;
    } catch (CancellationException cancelled) {
      terminal.err().println("undula: Cancelled.");
      return 1;
    } catch (RuntimeException | LinkageError fault) {
      terminal.err().println("undula: This is a fault in Undula or a plugin, not in your input.");
      fault.printStackTrace(terminal.err());
      return 1;
    } finally {
      terminal.out().flush();
      terminal.err().flush();
    }
  }

  private static int dispatch(String[] args, Context context, Terminal terminal) {
    UndulaService undula = context.service(UndulaService.class);
    PluginService plugins = context.service(PluginService.class);
    Map<String, Supplier<Subcommand>> verbs =
        new TreeMap<>(
            Comparator.<String>comparingInt(
                    verb -> Math.floorMod(ORDER.indexOf(verb), ORDER.size() + 1))
                .thenComparing(Comparator.naturalOrder()));
    plugins
        .getPluginsOfType(Subcommand.class)
        .forEach(info -> verbs.put(info.getName(), () -> plugins.createInstance(info)));
    String verb = args.length == 0 ? "--help" : args[0];
    if (verb.equals("--version") || verb.equals("-V")) {
      terminal.out().println("Undula " + undula.version());
      return 0;
    }
    if (verb.equals("--help") || verb.equals("-h") || (verb.equals("help") && args.length == 1)) {
      printOverview(verbs, args.length == 0 ? terminal.err() : terminal.out());
      return args.length == 0 ? 2 : 0;
    }
    boolean helpOnVerb = verb.equals("help") && verbs.containsKey(args[1]);
    Supplier<Subcommand> chosen = verbs.get(helpOnVerb ? args[1] : verb);
    if (chosen == null) {
      throw new UndulaException(
          "There is no command '"
              + verb
              + "'."
              + Words.suggestion(verb, verbs.keySet())
              + " See 'undula --help'.");
    }
    Subcommand command = chosen.get();
    CommandLine line =
        new CommandLine(command).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    PathArguments paths = new PathArguments(context, terminal);
    line.registerConverter(Path.class, paths);
    line.setCommandName("undula " + (helpOnVerb ? args[1] : verb));
    line.getCommandSpec()
        .addOption(
            CommandLine.Model.OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Shows this help.")
                .build());
    if (helpOnVerb
        || line.parseArgs(Arrays.copyOfRange(args, 1, args.length)).isUsageHelpRequested()) {
      line.usage(terminal.out());
      return 0;
    }
    paths.check(line.getParseResult());
    return command.run(undula, terminal);
  }

  private static void printOverview(Map<String, Supplier<Subcommand>> verbs, PrintWriter out) {
    out.println("Undula analyses oscillating signals in time and frequency.");
    out.println();
    out.println("Usage: undula COMMAND [OPTION...]");
    verbs.forEach(
        (verb, command) ->
            out.printf(
                "  %-9s %s%n",
                verb,
                Arrays.stream(
                        CommandSpec.forAnnotatedObject(command.get()).usageMessage().description())
                    .findFirst()
                    .orElse("")));
    out.println();
    out.println("'undula COMMAND --help' gives a command's options. Start with 'undula demo'.");
  }
}
