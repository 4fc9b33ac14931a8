package org.undula.dsp.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Decides when the vector kernels run. Internal.
 *
 * <p>Until the JIT compiler has compiled them, they are a hundred times slower than the loops. So
 * work starts on the loops. Once there has been enough of one kind, a background thread rehearses
 * those kernels until they allocate no more vectors, which shows that they are compiled. A short
 * command never pays for that, and a Java that cannot compile them never uses them.
 *
 * <p>The system property {@value #PROPERTY} may be {@code loops} to leave them out, or {@code
 * vectors} to use them from the first call.
 */
public final class Vectors {
  /** The system property that chooses the kernels. */
  public static final String PROPERTY = "undula.kernels";

  private static final String MODULE = "jdk.incubator.vector";
  private static final String KERNELS = "org.undula.vector.VectorKernels";
  private static final String AUTO = "auto";
  private static final String LOOPS = "loops";
  private static final String VECTORS = "vectors";
  private static final String CHOICE = System.getProperty(PROPERTY, AUTO);
  private static final String UNAVAILABLE =
      "The vector kernels need undula-framework-vector, the Java option --add-exports=java.base/jdk.internal.module=ALL-UNNAMED and a processor with vectors. Leave out "
          + PROPERTY
          + ".";

  /**
   * On so many cells, vectors would have saved about the processor time that compiling them takes.
   */
  private static final long WORTHWHILE_CELLS = 150_000_000;

  /** On a busy machine, the compiler may have minutes of other work that it prefers. */
  private static final long PATIENCE_NANOS = 300_000_000_000L;

  /** So many calls make any method due for the optimising compiler. Then one can only wait. */
  private static final int HURRIED_REHEARSALS = 5000;

  private static final long SHORT_PAUSE_NANOS = 100_000;

  /** The compiler forgets a kernel that has waited for 50 ms without being called. */
  private static final long LONG_PAUSE_NANOS = 10_000_000;

  /** Less than a rehearsal's vectors take, and more than its few other objects. */
  private static final long FEW_BYTES = 400;

  private static volatile boolean ran;

  /** Loads the module when it is first needed. */
  private static final class Loaded {
    static final @Nullable Constructor<? extends Kernels> MAKER = load();
  }

  private Vectors() {}

  /** Returns whether this Java was started so that it may use vector kernels, and has their jar. */
  public static boolean areAllowed() {
    return !CHOICE.equals(LOOPS)
        && (ModuleLayer.boot().findModule(MODULE).isPresent()
            || Object.class
                .getModule()
                .isExported("jdk.internal.module", Vectors.class.getModule()))
        && Vectors.class.getResource("/" + KERNELS.replace('.', '/') + ".class") != null;
  }

  /** Returns why the property cannot be obeyed, if so, for a run to say before it starts. */
  public static Optional<String> obstacle() {
    if (!List.of(AUTO, LOOPS, VECTORS).contains(CHOICE)) {
      return Optional.of(
          "The property " + PROPERTY + " is '" + CHOICE + "'. Give auto, loops or vectors.");
    }
    return CHOICE.equals(VECTORS) && Loaded.MAKER == null
        ? Optional.of(UNAVAILABLE)
        : Optional.empty();
  }

  /** Returns whether any vector kernel has done real work since Java started. */
  public static boolean haveRun() {
    return ran;
  }

  /**
   * Waits until those kernels are compiled for which there has been enough work, for a benchmark.
   */
  public static void awaitRehearsals() {
    for (Task task : Task.ALL) {
      if (task.cells.get() >= WORTHWHILE_CELLS) {
        rehearse(task);
      }
    }
  }

  /** Notes that so many cells are due, and returns whether the vector kernels should do them. */
  static boolean takeOver(Task task, long cells) {
    if (task.compiled || CHOICE.equals(VECTORS)) {
      if (!ran) {
        ran = true;
      }
      return true;
    }
    if (task.cells.get() < WORTHWHILE_CELLS) {
      long before = task.cells.getAndAdd(cells);
      if (before < WORTHWHILE_CELLS && before + cells >= WORTHWHILE_CELLS && areAllowed()) {
        Thread thread = new Thread(() -> rehearse(task), "undula-rehearsal");
        thread.setDaemon(true);
        thread.start();
      }
    }
    return false;
  }

  /** Returns one thread's vector kernels, which leave odd shapes to the loops. */
  public static Kernels create(Kernels loops) {
    Constructor<? extends Kernels> maker = Loaded.MAKER;
    if (maker == null) {
      throw new IllegalStateException(UNAVAILABLE);
    }
    try {
      return maker.newInstance(loops);
    } catch (ReflectiveOperationException failure) {
      throw new IllegalStateException(failure);
    }
  }

  private static void rehearse(Task task) {
    // A kernel that the compiler never frees of allocations must not hold up the others.
    synchronized (task) {
      if (!task.compiled && areAllowed() && Loaded.MAKER != null) {
        Kernels kernels = create(new Loops());
        Consumer<Kernels> rehearsal = task.rehearsal();
        task.compiled = stopsAllocating(() -> rehearsal.accept(kernels), PATIENCE_NANOS);
      }
    }
  }

  /** Repeats some work until it allocates next to nothing, and returns whether it came to that. */
  static boolean stopsAllocating(Runnable work, long patienceNanos) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    if (!threads.isThreadAllocatedMemorySupported() || !threads.isThreadAllocatedMemoryEnabled()) {
      return false;
    }
    long start = System.nanoTime();
    for (int round = 0; System.nanoTime() - start < patienceNanos; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      work.run();
      if (threads.getCurrentThreadAllocatedBytes() - before < FEW_BYTES) {
        return true;
      }
      LockSupport.parkNanos(round < HURRIED_REHEARSALS ? SHORT_PAUSE_NANOS : LONG_PAUSE_NANOS);
    }
    return false;
  }

  /** Naming the module on Java's command line would print a warning at every start. */
  private static @Nullable Constructor<? extends Kernels> load() {
    if (ModuleLayer.boot().findModule("jdk.management").isEmpty()) {
      return null;
    }
    try {
      if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      Constructor<? extends Kernels> maker =
          Class.forName(KERNELS).asSubclass(Kernels.class).getConstructor(Kernels.class);
      // A later Java may have changed the incubating API. Then this fails, and the loops stay.
      Kernels trial = maker.newInstance(new Loops());
      Task.DOUBLE_RATE.rehearsal().accept(trial);
      return maker;
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return null;
    }
  }
}
