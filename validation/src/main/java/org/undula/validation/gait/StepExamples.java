package org.undula.validation.gait;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.dsp.Resampler;
import org.undula.dsp.Statistics;
import org.undula.gait.walking.Cadence;
import org.undula.gait.walking.FittedSteps;

/**
 * The labelled frames that the model of steps is fitted to. Besides each recording as it is, they
 * hold excerpts that are played at another speed and size, or reduced to fewer clues.
 */
final class StepExamples {
  /** How often each set is drawn. Within a set, an activity counts by the root of its frames. */
  private static final Map<String, Double> SHARES =
      Map.of(
          "clemson",
          0.36,
          "steps",
          0.05,
          "selfback",
          0.12,
          "hmp",
          0.12,
          "dsads",
          0.14,
          "driving",
          0.08,
          "made up",
          0.16);

  private static final int MADE_UP = 1200;
  private static final double EXCERPT_SECONDS = 40;

  /** A frame's cadences, and which answers are right. */
  record Example(List<Cadence> cadences, Walk.Truth truth) {}

  private record Batch(Walk walk, List<Example> examples) {}

  private final List<Batch> batches;

  StepExamples(List<Walk> real, Job job) {
    List<Walk> walks = new ArrayList<>(real);
    MadeUpMovements movements = new MadeUpMovements(1);
    for (int i = 0; i < MADE_UP; i++) {
      walks.add(
          movements.next(MadeUpMovements.KINDS.get(i % MadeUpMovements.KINDS.size()), 6 + i % 17));
    }
    Batch[] all = new Batch[walks.size()];
    job.forEach(
        all.length,
        i -> all[i] = batch(walks.get(i), new Random(new SplittableRandom(i).nextLong())));
    batches = List.of(all);
  }

  private static Batch batch(Walk walk, Random random) {
    List<Example> examples = new ArrayList<>();
    Signal signal = walk.signal();
    if (walk.fold() < 0) {
      // Without gravity's direction, only steps and what has no rhythm can be told.
      boolean reduced =
          random.nextInt(4) == 0 && walk.activity().matches("steps|strides|knocking|shaking");
      add(reduced ? reduced(signal, random) : signal, walk.truth(), 4, examples);
      return new Batch(walk, examples);
    }
    add(signal, walk.truth(), 4, examples);
    int length = (int) Math.min(signal.size(), EXCERPT_SECONDS * signal.rateHz());
    double excerpts =
        (walk.set().equals("clemson") ? 0.4 : walk.truth().apply(0).other() ? 1.5 : 1)
            * signal.size()
            / length;
    for (int i = 0; i < excerpts; i++) {
      int from = random.nextInt(signal.size() - length + 1);
      double start = signal.time().seconds(from);
      Walk.Truth middle = walk.truth().apply(start + length / signal.rateHz() / 2);
      // At under two thirds of its speed, a swinging limb cannot be told from a rowing one.
      double slow = walk.name().matches(".*(hip|bag|pouch|hand|armband)") ? 0.4 : 0.7;
      double slowest =
          middle.walks() && random.nextInt(3) == 0 ? slow : middle.other() ? 0.7 : 0.85;
      double speed = slowest + ((middle.other() ? 1.35 : 1.2) - slowest) * random.nextDouble();
      double size =
          Math.min(1, speed + 0.15)
              * Math.exp((middle.other() ? 0.35 : 0.2) * random.nextGaussian());
      Signal played = played(signal.slice(from, from + length), speed, size);
      if (played.stretches().size() == 1) {
        add(
            random.nextInt(3) == 0 ? reduced(played, random) : played,
            seconds -> walk.truth().apply(start + seconds * speed).atSpeed(speed),
            4,
            examples);
      }
    }
    return new Batch(walk, examples);
  }

  private static void add(
      Signal signal, DoubleFunction<Walk.Truth> truths, int everyFrames, List<Example> examples) {
    FittedSteps.cadences(signal, everyFrames, Job.create().withThreads(1))
        .forEach(
            (seconds, cadences) -> {
              Walk.Truth truth = truths.apply(seconds);
              if (!(truth.other() && truth.walks())
                  && (truth.other() || cadences.stream().anyMatch(truth::allows))) {
                examples.add(new Example(cadences, truth));
              }
            });
  }

  /** Plays an excerpt at another speed, with its swings about the posture scaled. */
  private static Signal played(Signal excerpt, double speed, double size) {
    double ratio = excerpt.rateHz() * speed < 12 ? 2.5 : 1;
    List<Channel> axes = new ArrayList<>();
    for (Channel axis : excerpt.channels()) {
      double[] values = axis.toArray();
      double[] posture = Statistics.runningMean(values, (int) (2 * excerpt.rateHz()));
      Arrays.setAll(values, i -> posture[i] + size * (values[i] - posture[i]));
      axes.add(
          Channel.of(
              axis.name(), axis.unit(), ratio == 1 ? values : Resampler.apply(values, ratio)));
    }
    return Signal.of(excerpt.rateHz() * speed * ratio, axes);
  }

  /** Keeps only the most vertical axis, or takes gravity out. */
  private static Signal reduced(Signal signal, Random random) {
    if (random.nextInt(3) > 0) {
      return signal.withChannels(
          List.of(
              Collections.max(
                  signal.channels(), Comparator.comparingDouble(axis -> Math.abs(axis.mean())))));
    }
    List<Channel> axes = new ArrayList<>();
    for (Channel axis : signal.channels()) {
      double[] values = axis.toArray();
      double[] posture = Statistics.runningMean(values, (int) (2 * signal.rateHz()));
      Arrays.setAll(values, i -> values[i] - posture[i]);
      axes.add(Channel.of(axis.name(), axis.unit(), values));
    }
    return signal.withChannels(axes);
  }

  /** Draws examples at random from the recordings that may be used. */
  List<Example> draw(int count, Predicate<Walk> usable) {
    Map<String, Map<String, List<Example>>> sets = new TreeMap<>();
    for (Batch batch : batches) {
      if (usable.test(batch.walk) && !batch.examples.isEmpty()) {
        sets.computeIfAbsent(batch.walk.set(), set -> new TreeMap<>())
            .computeIfAbsent(batch.walk.activity(), activity -> new ArrayList<>())
            .addAll(batch.examples);
      }
    }
    Random random = new Random(1);
    List<Example> drawn = new ArrayList<>();
    sets.forEach(
        (set, activities) -> {
          double roots =
              activities.values().stream().mapToDouble(pool -> Math.sqrt(pool.size())).sum();
          for (List<Example> pool : activities.values()) {
            double share = SHARES.getOrDefault(set, 0.0) * Math.sqrt(pool.size()) / roots;
            for (int i = 0; i < share * count; i++) {
              drawn.add(pool.get(random.nextInt(pool.size())));
            }
          }
        });
    Collections.shuffle(drawn, random);
    return drawn;
  }
}
