package org.undula.app;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.undula.Job;
import org.undula.UndulaException;
import picocli.CommandLine.Option;

/** The options that grant a run its threads and memory. */
final class JobFlags {
  private static final Pattern SIZE =
      Pattern.compile("(\\d+(?:\\.\\d+)?) ?([kmg])b?", Pattern.CASE_INSENSITIVE);

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to use (default: every core). Results do not depend on it.")
  private @Nullable Integer threads;

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      description =
          "The most that one result may take, such as 500M or 2G (default: a third of Java's heap). A larger TFR is computed in parts.")
  private @Nullable String memory;

  Job job() {
    Job job = threads == null ? Job.create() : Job.create().withThreads(threads);
    if (memory == null) {
      return job;
    }
    Matcher size = SIZE.matcher(memory);
    if (!size.matches()) {
      throw new UndulaException("--memory is '" + memory + "'. Give a size such as 500M or 2G.");
    }
    return job.withMemoryBudget(
        (long)
            (Double.parseDouble(size.group(1))
                * Math.pow(1000, 1 + "kmg".indexOf(size.group(2).toLowerCase(Locale.ROOT)))));
  }
}
