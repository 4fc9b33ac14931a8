package org.undula.app;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.undula.experiment.Conditions;
import picocli.CommandLine.Option;

/** The options that compare the conditions of an experiment. */
public final class CompareFlags {
  @Option(
      names = "--by",
      paramLabel = "COLUMN",
      description =
          "Compares the conditions that this label names, with the first as the control. Labels come from --study, --design or a long table.")
  private List<String> by = new ArrayList<>();

  @Option(
      names = "--replicate",
      paramLabel = "COLUMN",
      description =
          "The label that names each dish or animal, or member if each member is one. Without it each file is one. Those in both of two conditions are paired.")
  private List<String> replicate = new ArrayList<>();

  @Option(
      names = "--control",
      paramLabel = "NAME",
      description = "The control, if it is not the first condition.")
  private String control = "";

  @Option(
      names = "--measure",
      paramLabel = "COLUMN",
      description =
          "The measures for the comparison's figure and sentences, with commas between. Its tables hold them all.")
  private List<String> measures = new ArrayList<>();

  /** For picocli. */
  public CompareFlags() {}

  Optional<Conditions> conditions() {
    return Conditions.of(
        Map.of("by", by, "replicate", replicate, "control", control, "measure", measures));
  }
}
