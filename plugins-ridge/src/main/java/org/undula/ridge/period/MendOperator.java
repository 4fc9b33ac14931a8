package org.undula.ridge.period;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.kind.Account;
import org.undula.operator.Filter;
import org.undula.operator.Intake;
import org.undula.operator.Takes;

/** Sets aside bad frames, steps and filled stretches. */
@Plugin(
    type = Filter.class,
    name = "mend",
    label = "Mend",
    menuPath = Filter.MENU + "Mend Bad Frames...",
    headless = true,
    description =
        "Sets aside dark or bright frames and stretches that were filled with one value, closes sudden steps, and names them all. Spikes that come in a rhythm are left in.")
@Takes(Intake.ALL_CHANNELS)
public final class MendOperator extends Filter {
  private static final int MOST_WARNINGS = 4;
  private static final int MOST_NAMES = 4;

  @Parameter(
      label = "Mend",
      description = "Whether to mend at all. Turn it off where a sudden jump is what you study.")
  private boolean apply = true;

  @Parameter(
      type = ItemIO.OUTPUT,
      required = false,
      description = "A row for each stretch that was set aside.")
  private @Nullable Table faults;

  /** For SciJava. */
  public MendOperator() {}

  @Override
  public void describe(Account account) {
    account.method(
        apply
            ? "Dark or bright frames, sudden steps and stretches filled with one value were set aside."
            : "No frames were set aside.");
  }

  @Override
  protected Signal filter(Signal input, Job job) {
    if (!apply) {
      return input.withChannels(input.channels());
    }
    job.requireMemory(
        8.0 * input.size() * (input.channels().size() + 6),
        "The mended signal",
        "Crop the signal, or choose fewer channels");
    Channel[] channels = input.channels().toArray(Channel[]::new);
    Mending[] changed = new Mending[channels.length];
    job.forEach(
        channels.length,
        i -> {
          Mending mending = Mending.of(channels[i].toArray());
          if (!mending.faults.isEmpty()) {
            changed[i] = mending;
            channels[i] = Channel.of(channels[i].name(), channels[i].unit(), mending.samples);
          }
        });
    report(input, changed, job);
    return input.withChannels(List.of(channels));
  }

  private void report(Signal input, Mending[] changed, Job job) {
    Map<String, List<String>> namesByFaults = new LinkedHashMap<>();
    List<String> owners = new ArrayList<>();
    List<Mending.Fault> all = new ArrayList<>();
    for (int i = 0; i < changed.length; i++) {
      if (changed[i] != null) {
        String name = input.channel(i).name();
        namesByFaults
            .computeIfAbsent(changed[i].describe(input.time()), any -> new ArrayList<>())
            .add(name);
        changed[i].faults.forEach(fault -> owners.add(name));
        all.addAll(changed[i].faults);
      }
    }
    if (all.isEmpty()) {
      return;
    }
    namesByFaults.entrySet().stream()
        .sorted((one, other) -> other.getValue().size() - one.getValue().size())
        .limit(MOST_WARNINGS)
        .forEach(
            entry ->
                job.warn("Set aside in " + listed(entry.getValue()) + ": " + entry.getKey() + "."));
    if (namesByFaults.size() > MOST_WARNINGS) {
      job.warn("Frames were set aside in other channels too. The table set-aside lists them all.");
    }
    faults =
        Table.of(
                "set-aside",
                List.of(
                    Table.Column.ofText("channel", owners),
                    Table.Column.ofText(
                        "fault", all.stream().map(fault -> fault.kind().toString()).toList()),
                    Table.Column.ofNumbers(
                        "first_frame",
                        all.stream().mapToDouble(fault -> fault.span().from() + 1).toArray()),
                    Table.Column.ofNumbers(
                        "last_frame",
                        all.stream().mapToDouble(fault -> fault.span().to()).toArray()),
                    Table.Column.ofNumbers(
                        "time_s",
                        all.stream()
                            .mapToDouble(fault -> input.time().seconds(fault.span().from()))
                            .toArray())))
            .asListing();
  }

  private static String listed(List<String> names) {
    return "'"
        + String.join("', '", names.subList(0, Math.min(MOST_NAMES, names.size())))
        + "'"
        + (names.size() > MOST_NAMES ? " and " + (names.size() - MOST_NAMES) + " more" : "");
  }
}
