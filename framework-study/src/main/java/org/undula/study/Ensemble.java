package org.undula.study;

import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.undula.Job;
import org.undula.Members;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.DataNames;
import org.undula.data.Labels;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.operator.Operator;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Plan;
import org.undula.pipeline.Step;

/**
 * The members of a study, each with a {@link Result} that is computed when it is asked for. A pass
 * over the members uses all cores and holds only a few members' TFRs at a time.
 *
 * <p>An operator with an input of this type is a group step. It is given the members that the steps
 * before it ran on. An operator with an output of this type makes members, and later steps run on
 * each.
 */
@DataNames.Called("members")
public final class Ensemble implements Members {
  /** Computes members. It is called from several threads, and may be called again for a member. */
  @FunctionalInterface
  public interface Maker {
    /** Returns the result of the member at a position, counted from 0. */
    Result make(int index, Job job);
  }

  /** Receives the result of each member whose analysis succeeded. */
  @FunctionalInterface
  public interface Visitor {
    /** Takes the result of the member at a position, counted from 0. */
    void visit(int index, Result member);
  }

  /** More members than this get files of their own only on request. */
  public static final int MOST_WITH_FILES = 256;

  private final List<String> names;
  private final List<Table.Column> traits;
  private final List<Table.Column> labels;
  private final Maker maker;
  private final boolean remembers;
  private final String noun;
  private volatile @Nullable Survey survey;

  private Ensemble(
      List<String> names,
      List<Table.Column> traits,
      List<Table.Column> labels,
      Maker maker,
      boolean remembers,
      String noun) {
    if (names.isEmpty()) {
      throw new UndulaException("The study has no member. Give at least one.");
    }
    if (Stream.concat(traits.stream(), labels.stream())
        .anyMatch(trait -> trait.size() != names.size())) {
      throw new IllegalArgumentException("Each trait and label needs a cell for each member.");
    }
    this.names = List.copyOf(names);
    this.traits = List.copyOf(traits);
    this.labels = List.copyOf(labels);
    this.maker = maker;
    this.remembers = remembers;
    this.noun = noun;
  }

  /** Creates an ensemble whose members' results come from a maker. */
  public static Ensemble of(List<String> names, Maker maker) {
    return new Ensemble(names, List.of(), List.of(), maker, false, Operator.MEMBER);
  }

  /** Creates an ensemble of signals, which may differ in start, length and gaps. */
  public static Ensemble ofSignals(List<String> names, IntFunction<Signal> signals) {
    Pipeline none = Pipeline.of(List.of(Step.of(Pipeline.INPUT)));
    return of(
        names,
        (index, job) ->
            new Result(none, List.of(signals.apply(index)), List.of(), List.of(), List.of()));
  }

  /** Creates an ensemble with a member for each channel. */
  public static Ensemble ofChannels(Signal signal) {
    return ofSignals(signal.names(), index -> signal.withChannels(List.of(signal.channel(index))))
        .withLabels(signal.labels().of(signal.names()));
  }

  /** Returns this ensemble with facts about its members, such as the {@code type} of each epoch. */
  public Ensemble withTraits(List<Table.Column> columns) {
    return new Ensemble(names, columns, labels, maker, remembers, noun);
  }

  /** Returns this ensemble with {@link Labels}, which end the table of members. */
  public Ensemble withLabels(List<Table.Column> columns) {
    return new Ensemble(names, traits, columns, maker, remembers, noun);
  }

  /** Returns the members' labels, such as their conditions or places. There may be none. */
  public List<Table.Column> labels() {
    return labels;
  }

  /** Returns this ensemble with a word for one member, such as "cell". Its plural adds an s. */
  public Ensemble called(String word) {
    return new Ensemble(names, traits, labels, maker, remembers, word);
  }

  @Override
  public String noun() {
    return noun;
  }

  /** Returns what computes the members. */
  public Maker maker() {
    return maker;
  }

  /** Returns this ensemble, whose first pass also takes its {@link #survey} and so saves a pass. */
  public Ensemble remembering() {
    return new Ensemble(names, traits, labels, maker, true, noun);
  }

  /** Returns the ensemble whose members are the results of a plan on each member's last signal. */
  public Ensemble then(Plan plan) {
    return new Ensemble(
        names,
        traits,
        labels,
        (index, job) -> plan.run(job, member(index, job).signal()),
        false,
        noun);
  }

  @Override
  public List<String> names() {
    return names;
  }

  /** Returns the number of members. */
  public int size() {
    return names.size();
  }

  /** Returns the columns of facts about the members. There may be none. */
  public List<Table.Column> traits() {
    return traits;
  }

  @Override
  public Result member(String name) {
    int index = names.indexOf(name);
    if (index < 0) {
      throw new UndulaException(
          "There is no member '" + name + "'." + Words.suggestion(name, names));
    }
    return member(index, Job.create());
  }

  /** Returns the result of the member at a position, counted from 0. */
  public Result member(int index, Job job) {
    Objects.checkIndex(index, size());
    return maker.make(index, job);
  }

  /**
   * Visits each member, from several threads and in no fixed order. A member that fails is passed
   * over. The job hears of it, and of the members' messages, once for each kind of message.
   *
   * @throws UndulaException if every member fails
   */
  public void forEach(Job job, Visitor visitor) {
    pass(job, visitor, false, remembers);
  }

  /**
   * As {@link #forEach}, but visits one member at a time and in order, so that a sum does not
   * depend on the number of threads. The members are still computed in parallel.
   */
  public void forEachInOrder(Job job, Visitor visitor) {
    pass(job, visitor, true, remembers);
  }

  /** Returns each member's measures and read-outs. The first call may take a pass to find them. */
  public Survey survey(Job job) {
    if (survey == null) {
      pass(job, (index, member) -> {}, false, true);
    }
    return Objects.requireNonNull(survey).tell(job);
  }

  private void pass(Job job, Visitor visitor, boolean inOrder, boolean record) {
    Pass pass = new Pass(this, job, record && survey == null);
    pass.run(visitor, inOrder);
    pass.survey().ifPresent(taken -> survey = taken);
  }

  @Override
  public String toString() {
    return size() + " " + noun + "s: " + MemberMessages.listing(names);
  }
}
