package org.undula.fiji.explorer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.UndulaService;
import org.undula.data.Signal;
import org.undula.movie.Movie;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Plan;
import org.undula.pipeline.Step;

/**
 * What the explorer computes. Every change gives a new one, which is all that Undo needs.
 *
 * @param steps the user's steps
 * @param member the channel that is shown, or "" for all together
 * @param leftOut the channels that are left out of all together
 */
public record Setup(List<Step> steps, String member, List<String> leftOut) {
  /** Copies the lists. */
  public Setup {
    steps = List.copyOf(steps);
    leftOut = List.copyOf(leftOut);
  }

  /** Returns this setup with other steps. */
  public Setup withSteps(List<Step> others) {
    return new Setup(others, member, leftOut);
  }

  /** Returns this setup with one parameter of a step changed. */
  public Setup with(int step, String parameter, String value) {
    return changed(list -> list.set(step, list.get(step).with(parameter, value)));
  }

  /** Returns this setup with its list of steps changed. */
  public Setup changed(Consumer<List<Step>> change) {
    List<Step> copy = new ArrayList<>(steps);
    change.accept(copy);
    return withSteps(copy);
  }

  /** Returns this setup showing another channel, or all for "". */
  public Setup showing(String channel) {
    return new Setup(steps, channel, leftOut);
  }

  /** Returns this setup with a channel left out, or taken in again. */
  public Setup leavingOut(String channel, boolean out) {
    return new Setup(
        steps,
        member,
        Stream.concat(
                leftOut.stream().filter(name -> !name.equals(channel)),
                out ? Stream.of(channel) : Stream.empty())
            .toList());
  }

  /**
   * Returns the position in {@link #pipeline} of each of the user's steps, or -1 if it is not run.
   */
  int[] positions(Signal signal, UndulaService undula) {
    int next = 0;
    int chosenAt = choice(signal).isPresent() ? firstOnChannels(undula) : -1;
    int[] positions = new int[steps.size()];
    boolean members = member.isEmpty();
    for (int i = 0; i < positions.length; i++) {
      next += i == chosenAt ? 1 : 0;
      Plan.Role role = Plan.Role.of(undula.operator(steps.get(i).id()));
      members |= role == Plan.Role.MAKES_MEMBERS;
      // One channel alone is no group.
      positions[i] = members || role != Plan.Role.GROUP ? next++ : -1;
    }
    return positions;
  }

  /** Returns what is run on the whole signal, and so what is exported. */
  Pipeline pipeline(Signal signal, UndulaService undula) {
    int[] positions = positions(signal, undula);
    List<Step> run =
        new ArrayList<>(
            IntStream.range(0, positions.length)
                .filter(i -> positions[i] >= 0)
                .mapToObj(steps::get)
                .toList());
    choice(signal).ifPresent(select -> run.add(firstOnChannels(undula), select));
    return Pipeline.of(run.isEmpty() ? List.of(Step.of("crop")) : run);
  }

  /** Steps that measure a movie make the channels, so the choice among those follows them. */
  private int firstOnChannels(UndulaService undula) {
    return (int)
        steps.stream()
            .takeWhile(
                step ->
                    undula.operator(step.id()).inputs().stream()
                        .anyMatch(port -> port.type() == Movie.class))
            .count();
  }

  private Optional<Step> choice(Signal signal) {
    if (signal.channels().size() == 1 || (member.isEmpty() && leftOut.isEmpty())) {
      return Optional.empty();
    }
    // A name that holds a comma would be read as two.
    String names =
        (member.isEmpty() ? leftOut : List.of(member))
            .stream()
                .map(
                    name ->
                        name.matches("[^,\\s]([^,]*[^,\\s])?")
                            ? name
                            : Integer.toString(signal.names().indexOf(name) + 1))
                .collect(Collectors.joining(","));
    Step select = Step.of("select").with("channels", names);
    return Optional.of(member.isEmpty() ? select.with("invert", true) : select);
  }
}
