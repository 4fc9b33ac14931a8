package org.undula.ensemble.epochs;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.NamePattern;
import org.undula.UndulaException;
import org.undula.Units;
import org.undula.Words;
import org.undula.data.Episodes;
import org.undula.data.Event;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;
import org.undula.kind.Account;
import org.undula.operator.Measure;
import org.undula.operator.Operator;
import org.undula.read.EventFile;
import org.undula.study.Ensemble;

/** Cuts a signal into a member for each event. */
@Plugin(
    type = Measure.class,
    name = "epochs",
    label = "Epochs",
    menuPath = Measure.STUDY_MENU + "Cut Epochs...",
    headless = true,
    attrs = @Attr(name = Operator.MEMBER, value = "trial"),
    description =
        "Cuts a trial around each event, with times counted from the event. The steps after it run on each trial. Events come from a file, a trigger channel, an earlier step's episodes or the recording itself.")
public final class EpochsOperator extends Measure {
  @Parameter(label = "Signal", persist = false)
  private Signal signal;

  @Parameter(
      label = "Episodes",
      persist = false,
      required = false,
      description = "Their starts serve as events.")
  private @Nullable Episodes episodes;

  @Parameter(
      label = "Events file",
      required = false,
      description = "A BIDS events table, an episodes.csv or Audacity labels.")
  private @Nullable File events;

  @Parameter(
      label = "Trigger channel",
      required = false,
      description =
          "A channel whose pulses or codes mark the events. It is left out of the trials.")
  private @Nullable String trigger = "";

  @Parameter(
      label = "Event type",
      required = false,
      description =
          "The types to keep, with commas between. A * stands for any text. Empty keeps all.")
  private @Nullable String type = "";

  @Parameter(
      label = "Before (s)",
      style = NUMBER_OR_AUTO,
      description =
          "The time kept before each event. Automatic: a third of the usual time between events.")
  private String before = AUTO;

  @Parameter(
      label = "After (s)",
      style = NUMBER_OR_AUTO,
      description =
          "The time kept after each event. Automatic: two thirds of the usual time between events.")
  private String after = AUTO;

  @Parameter(
      label = "Trigger's resting level",
      style = NUMBER_OR_AUTO,
      description =
          "The value of the trigger channel between events. Automatic: 0, or the usual level of a line that is never 0 or only dips to it.")
  private String rest = AUTO;

  @Parameter(
      label = "Trigger's settling time (s)",
      style = NUMBER_OR_AUTO,
      min = "0",
      description =
          "Changes of the trigger that follow each other within this time are one event. Automatic: 10 ms or two samples.")
  private String settle = AUTO;

  @Parameter(type = ItemIO.OUTPUT)
  private Ensemble epochs;

  /** For SciJava. */
  public EpochsOperator() {}

  @Override
  public void describe(Account account) {
    account.method(
        "Trials were cut from "
            + account.setting("before")
            + " before to "
            + account.setting("after")
            + " after each event"
            + (type == null || type.isBlank() ? "" : " of the type " + type)
            + ".");
  }

  @Override
  protected void check() {
    if (events != null && !triggerName().isEmpty()) {
      throw new UndulaException("Both events and trigger are given. Give one of them.");
    }
  }

  @Override
  protected void compute(Job job) {
    List<Event> chosen = ofType(allEvents(job));
    TimeAxis time = signal.time();
    long lead = Math.round(time.rateHz() * numberOr("before", () -> spacing(chosen) / 3));
    long tail = Math.round(time.rateHz() * numberOr("after", () -> 2 * spacing(chosen) / 3));
    if (lead + tail < 1) {
      throw new UndulaException(
          "The trials would be empty. Give before as a positive time: before=1 after=2 keeps from 1 s before each event to 2 s after it.");
    }
    List<Event> inside = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (int i = 0; i < chosen.size(); i++) {
      long at = Math.round(time.indexOf(chosen.get(i).onsetSeconds()));
      if (at - lead >= 0 && at + tail < time.size()) {
        inside.add(chosen.get(i));
        names.add("epoch" + (i + 1));
      }
    }
    if (inside.isEmpty()) {
      throw new UndulaException(
          "No trial fits in the recording, which runs from "
              + Units.time(time.startSeconds())
              + " to "
              + Units.time(time.seconds(time.size() - 1))
              + ". The events lie from "
              + Units.time(chosen.get(0).onsetSeconds())
              + " to "
              + Units.time(chosen.get(chosen.size() - 1).onsetSeconds())
              + ". Shorten before and after, or check that the events are in seconds on the recording's clock.");
    }
    if (inside.size() < chosen.size()) {
      job.warn(
          (chosen.size() - inside.size())
              + " of "
              + chosen.size()
              + " events are left out, since their trials reach beyond the recording.");
    }
    Signal kept = withoutTrigger();
    TimeAxis own = new TimeAxis(-lead / time.rateHz(), time.rateHz(), (int) (lead + tail + 1));
    epochs =
        Ensemble.ofSignals(
                names,
                index -> {
                  int from =
                      (int) (Math.round(time.indexOf(inside.get(index).onsetSeconds())) - lead);
                  return Signal.of(own, kept.slice(from, from + own.size()).channels());
                })
            .withTraits(
                List.of(
                    Table.Column.ofText("type", inside.stream().map(Event::label).toList()),
                    Table.Column.ofNumbers(
                        "onset_s", inside.stream().mapToDouble(Event::onsetSeconds).toArray())));
  }

  private String triggerName() {
    return trigger == null ? "" : trigger.strip();
  }

  private Signal withoutTrigger() {
    if (triggerName().isEmpty() || signal.channels().size() == 1) {
      return signal;
    }
    String name = signal.channel(triggerName()).name();
    return signal.withChannels(
        signal.channels().stream().filter(channel -> !channel.name().equals(name)).toList());
  }

  private List<Event> allEvents(Job job) {
    Episodes given = episodes;
    List<Event> all;
    String none;
    if (events != null) {
      all = EventFile.read(events.toPath(), job);
      none = events + " lists no event. Give another file.";
    } else if (!triggerName().isEmpty()) {
      Triggers line = new Triggers(signal.channel(triggerName()), signal.time(), job);
      double level = numberOr("rest", line::rest);
      all = line.events(level, numberOr("settle", () -> line.settlingSeconds(level)));
      none = "The channel '" + triggerName() + "' holds no pulse. Name another trigger.";
    } else if (given != null) {
      all =
          IntStream.range(0, given.size())
              .mapToObj(i -> new Event(given.startSeconds(i), 0, given.label()))
              .toList();
      none =
          "The step before found no episode, so there is nothing to cut around. Change its settings, or give events=FILE.";
    } else {
      all = signal.events();
      none =
          "The recording holds no events. Give events=FILE or trigger=CHANNEL, or put a step that finds episodes before this one.";
    }
    if (all.isEmpty()) {
      throw new UndulaException(none);
    }
    return all;
  }

  private List<Event> ofType(List<Event> all) {
    if (type == null || type.isBlank()) {
      return all;
    }
    NamePattern wanted = new NamePattern(type);
    List<Event> chosen = all.stream().filter(event -> wanted.matches(event.label())).toList();
    if (chosen.isEmpty()) {
      throw new UndulaException(
          "No event is of the type '"
              + type
              + "'."
              + Words.suggestion(type, all.stream().map(Event::label).distinct().toList()));
    }
    return chosen;
  }

  private static double spacing(List<Event> events) {
    double usual =
        Statistics.median(
            IntStream.range(1, events.size())
                .mapToDouble(i -> events.get(i).onsetSeconds() - events.get(i - 1).onsetSeconds())
                .filter(step -> step > 0)
                .toArray());
    if (Double.isNaN(usual)) {
      throw new UndulaException(
          "A single event does not tell how long a trial is. Give before and after.");
    }
    return usual;
  }
}
