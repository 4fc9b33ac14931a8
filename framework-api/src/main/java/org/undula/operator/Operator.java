package org.undula.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.scijava.app.StatusService;
import org.scijava.command.ContextCommand;
import org.undula.FrontEnd;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.Words;
import org.undula.data.Data;
import org.undula.data.Signal;
import org.undula.kind.Account;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Step;

/**
 * One step of analysis. Extend one of the kinds in this package, and declare the operator once with
 * {@code @Plugin(type = TheKind.class, name = "id", label, description, menuPath)} and its settings
 * with {@code @Parameter}. The menu entry, dialog, pipeline step and help all come from that.
 *
 * <p>A parameter is an {@code int}, {@code long}, {@code double}, {@code boolean}, {@code String}
 * or {@code File}; its field's name is its name, its initial value is its default, and its label
 * ends in its unit, as in "Window length (s)". A {@code @Parameter} field of a {@link Data} type is
 * an input or, with {@code type = ItemIO.OUTPUT}, an output. An instance runs once.
 */
public abstract class Operator extends ContextCommand {
  /** The root of the menus. */
  public static final String ROOT_MENU = "Plugins>Undula>";

  /** The menu beneath which each kind of operator has its own. */
  public static final String BLOCKS_MENU = ROOT_MENU + "Building Blocks>";

  /** The name of the {@code @Attr} that holds the paper to cite. */
  public static final String CITATION = "citation";

  /**
   * The name of the {@code @Attr} that says what one member of a study is to this operator's users,
   * such as "cell" or "trial". Its plural adds an s.
   */
  public static final String MEMBER = "member";

  /** The value of a parameter that is to be worked out from the data. */
  public static final String AUTO = "auto";

  /** The style of a number that must be above 0. */
  public static final String POSITIVE = "positive";

  /**
   * The style of a {@code String} that holds a number or {@value #AUTO}. Read it with {@link
   * #numberOr}.
   */
  public static final String NUMBER_OR_AUTO = "number-or-auto";

  /** As {@link #NUMBER_OR_AUTO}, for a number above 0. */
  public static final String POSITIVE_OR_AUTO = NUMBER_OR_AUTO + "," + POSITIVE;

  /**
   * The style of a {@code String} that holds a whole number or {@value #AUTO}. Read it with {@link
   * #integerOr}.
   */
  public static final String INTEGER_OR_AUTO = "integer-or-auto";

  /**
   * The style of a {@code String} that holds a range such as {@code 20h,28h}, or {@value #AUTO}.
   * Read it with {@link Periods#parse}.
   */
  public static final String PERIODS = "periods";

  /**
   * The style of a {@code String} that holds steps to {@link #call}. Steps that the user names are
   * checked before any work starts.
   */
  public static final String PIPELINE = "pipeline";

  /** The style of an optional input that is filled only when the step names its source. */
  public static final String NAMED_ONLY = "named-only";

  /**
   * The style of an ensemble whose members' TFRs must lie on the same times and frequencies. The
   * transforms before the step then use the first member's settings for all.
   */
  public static final String ALIKE = "alike";

  /** The edges of bands that were given as periods since the last {@link #validate}. */
  final Set<String> givenAsPeriods = ConcurrentHashMap.newKeySet();

  private final Map<String, String> used = new ConcurrentHashMap<>();
  private final Job ownJob = Job.create();
  private volatile @Nullable String cancelReason;
  private @Nullable Consumer<Job> work;

  /** For subclasses. */
  protected Operator() {}

  /**
   * Does the work and sets the outputs. The parameters have passed their declared limits and {@link
   * #check}.
   */
  protected abstract void compute(Job job);

  /**
   * Throws an {@link UndulaException} if parameters contradict each other. It is called before the
   * inputs exist.
   */
  protected void check() {}

  /**
   * Tells people what this step found and how. It is called after the run, on a new instance whose
   * parameters are as used and which has no inputs. A recipe's parameters are not set.
   */
  public void describe(Account account) {}

  /** Checks the parameters against their declarations and each other. */
  public final void validate() {
    for (ParameterInfo parameter : info().parameters()) {
      // Setting it again also gives a choice its declared spelling.
      parameter.set(this, parameter.textOf(this));
    }
    for (String low : givenAsPeriods) {
      String high = low.replaceFirst("min$", "max").replace("slowest", "fastest");
      if (givenAsPeriods.contains(high)) {
        putInOrder(info().parameter(low), info().parameter(high));
      }
    }
    givenAsPeriods.clear();
    check();
  }

  /** Two periods make a band in either order, since people write the shorter first. */
  private void putInOrder(ParameterInfo low, ParameterInfo high) {
    if (number(low.name()).orElse(0) > number(high.name()).orElse(Double.POSITIVE_INFINITY)) {
      String text = low.textOf(this);
      low.set(this, high.textOf(this));
      high.set(this, text);
    }
  }

  /**
   * Runs the operator within a job.
   *
   * @throws UndulaException if a parameter or an input is wrong
   * @throws CancellationException if the job is cancelled
   */
  public final void run(Job job) {
    validate();
    for (Port input : info().inputs()) {
      if (input.required() && input.valueOf(this).isEmpty()) {
        throw new UndulaException(
            info().label() + " needs " + input.typeName() + ". Open or make that first.");
      }
      if (input.takes() == Intake.ONE_CHANNEL
          && input.valueOf(this).orElse(null) instanceof Signal signal) {
        signal.only();
      }
    }
    compute(job);
  }

  /**
   * Runs the operator as a SciJava command. Progress goes to the status bar and messages to {@link
   * #job()}. A mistake cancels the command with its message as the reason.
   */
  @Override
  public final void run() {
    StatusService status = context().getService(StatusService.class);
    AtomicInteger shown = new AtomicInteger(-1);
    Job job =
        ownJob.withProgress(
            (activity, fraction) -> {
              int percent = (int) (100 * fraction);
              if (status != null && shown.getAndSet(percent) != percent) {
                status.showStatus(percent, 100, info().label());
              }
            });
    try {
      (work == null ? (Consumer<Job>) this::run : work).accept(job);
    } catch (UndulaException mistake) {
      cancel(Words.wrap(FrontEnd.DIALOG.explain(mistake), 100));
    } catch (CancellationException cancelled) {
      cancel(cancelReason);
    } finally {
      if (status != null) {
        status.clearStatus();
      }
    }
  }

  /**
   * Lets a host do other work in {@link #run()}, such as running this operator on each member of a
   * study.
   */
  public final void runThrough(Consumer<Job> host) {
    work = host;
  }

  /** Returns the job that {@link #run()} uses, for a host to read its messages. */
  public final Job job() {
    return ownJob;
  }

  @Override
  public final void cancel(@Nullable String reason) {
    cancelReason = reason == null ? "" : reason;
    ownJob.cancel();
  }

  @Override
  public final boolean isCanceled() {
    return cancelReason != null;
  }

  @Override
  public final @Nullable String getCancelReason() {
    return cancelReason;
  }

  /** Returns this operator's declaration. */
  public final OperatorInfo info() {
    return OperatorInfo.of(getClass());
  }

  /**
   * Returns this operator as a step with every parameter. After a run, automatic ones have the
   * values used.
   */
  public final Step asStep() {
    Map<String, String> settings = new LinkedHashMap<>();
    for (ParameterInfo parameter : info().parameters()) {
      settings.put(parameter.name(), used.getOrDefault(parameter.name(), parameter.textOf(this)));
    }
    return new Step(info().id(), "", settings);
  }

  /**
   * Returns the number in a parameter of style {@link #NUMBER_OR_AUTO}, or nothing if it is
   * automatic.
   */
  protected final OptionalDouble number(String parameter) {
    ParameterInfo declared = info().parameter(parameter);
    String text = declared.parse(declared.textOf(this)).toString();
    return text.equals(AUTO) ? OptionalDouble.empty() : OptionalDouble.of(Double.parseDouble(text));
  }

  /**
   * Returns the number in a parameter of style {@link #NUMBER_OR_AUTO}, or else the automatic
   * value, which the run record then states.
   */
  protected final double numberOr(String parameter, DoubleSupplier automatic) {
    double value = number(parameter).orElseGet(automatic);
    recordUsed(parameter, value);
    return value;
  }

  /**
   * Returns the numbers, with commas between them, in a {@code String} parameter. It may hold none.
   */
  protected final double[] numbers(String parameter) {
    ParameterInfo declared = info().parameter(parameter);
    return declared.parseNumbers(declared.textOf(this));
  }

  /** As {@link #numberOr}, for the style {@link #INTEGER_OR_AUTO}. */
  protected final int integerOr(String parameter, IntSupplier automatic) {
    return (int) numberOr(parameter, automatic::getAsInt);
  }

  /**
   * States in the run record the value that a parameter came to, such as a hop rounded to whole
   * samples.
   */
  protected final void recordUsed(String parameter, Object value) {
    used.put(info().parameter(parameter).name(), Step.spell(value));
  }

  /** Returns the service, through which operators reach each other. */
  protected final UndulaService undula() {
    return context().service(UndulaService.class);
  }

  /**
   * Runs other operators, found by their ids, as in {@code call(job, "sst order=2 | ridge",
   * signal)}.
   */
  protected final Result call(Job job, String steps, Data... inputs) {
    return call(job, steps, Map.of(), inputs);
  }

  /**
   * As {@link #call(Job, String, Data...)}, for steps that the user may have named. Each default
   * goes to every step that has a parameter of that name and does not set it.
   */
  protected final Result call(Job job, String steps, Map<String, ?> defaults, Data... inputs) {
    UndulaService undula = undula();
    List<Step> completed = new ArrayList<>();
    for (Step step : undula.resolve(Pipeline.parse(steps)).steps()) {
      OperatorInfo operator = undula.operator(step.id());
      Step full = step;
      for (Map.Entry<String, ?> entry : defaults.entrySet()) {
        if (operator.hasParameter(entry.getKey()) && !step.settings().containsKey(entry.getKey())) {
          full = full.with(entry.getKey(), entry.getValue());
        }
      }
      completed.add(full);
    }
    // Several channels are refused here, so that the calling step as a whole runs on each.
    return undula
        .plan(
            Pipeline.of(completed),
            Arrays.stream(inputs).<Class<? extends Data>>map(Data::getClass).toList())
        .withoutSplitting()
        .run(job, inputs);
  }
}
