package org.undula.fiji.command;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.scijava.MenuEntry;
import org.scijava.Priority;
import org.scijava.command.CommandService;
import org.scijava.event.EventHandler;
import org.scijava.module.Module;
import org.scijava.module.event.ModuleCanceledEvent;
import org.scijava.module.event.ModuleErroredEvent;
import org.scijava.module.event.ModuleFinishedEvent;
import org.scijava.module.event.ModulesAddedEvent;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.service.AbstractService;
import org.scijava.service.SciJavaService;
import org.scijava.thread.ThreadService;
import org.undula.UndulaService;
import org.undula.operator.Operator;

/**
 * Follows the operators that are running as commands.
 *
 * <p>Fiji starts this before its legacy layer, which can patch only those classes of ImageJ that
 * are not yet loaded. So this names none of them. Its plugin type is its own, so that an older Java
 * passes it by.
 */
@Plugin(type = CommandRuns.class, priority = Priority.LOW + 1)
public final class CommandRuns extends AbstractService implements SciJavaService {
  /** The width at which messages for ImageJ's dialogs are broken. */
  static final int MESSAGE_WIDTH = 100;

  @Parameter private UndulaService undula;
  @Parameter private ThreadService threads;
  @Parameter private CommandService commandService;

  private final Map<Module, OperatorRun> runs = new ConcurrentHashMap<>();

  private @Nullable ImageJWatch watch;

  /** For SciJava. */
  public CommandRuns() {}

  @Override
  public void initialize() {
    MenuOrder.apply(commandService);
    DefaultUndulaWindows.addTo(context(), undula, this);
    if (context().getServiceIndex().getAll().stream().anyMatch(CommandRuns::isLegacy)) {
      watchImageJ();
    }
  }

  /** The legacy layer announces ImageJ's commands once it has patched and started ImageJ. */
  @EventHandler
  void onModules(ModulesAddedEvent event) {
    if (event.getItems().stream().anyMatch(CommandRuns::isLegacy)) {
      watchImageJ();
    }
  }

  private static boolean isLegacy(Object part) {
    return part.getClass().getName().startsWith("net.imagej.legacy.");
  }

  /** Starts to follow ImageJ's commands and images. This loads ImageJ, if nothing else has. */
  public void watchImageJ() {
    watch();
  }

  private synchronized ImageJWatch watch() {
    if (watch == null) {
      watch = new ImageJWatch();
    }
    return watch;
  }

  @Override
  public synchronized void dispose() {
    if (watch != null) {
      watch.stop();
    }
  }

  /** Returns the windows that can fill an input of a running command, if it is one for data. */
  public Optional<InputChoice> choice(Module module, String input) {
    return of(module).flatMap(run -> run.choiceOf(input));
  }

  Optional<OperatorRun> of(Module module) {
    return Optional.ofNullable(runs.get(module));
  }

  OperatorRun add(Module module, Operator operator) {
    OperatorRun run = new OperatorRun(undula, module, operator, claimCall(module));
    runs.put(module, run);
    return run;
  }

  private @Nullable Call claimCall(Module module) {
    MenuEntry leaf = module.getInfo().getMenuPath().getLeaf();
    Thread current = Thread.currentThread();
    for (Thread thread :
        new Thread[] {current, Objects.requireNonNullElse(threads.getParent(current), current)}) {
      Call call = leaf == null ? null : watch().claim(thread, leaf.getName());
      if (call != null) {
        return call;
      }
    }
    return null;
  }

  @EventHandler
  void onFinished(ModuleFinishedEvent event) {
    end(event.getModule(), null);
  }

  @EventHandler
  void onCancelled(ModuleCanceledEvent event) {
    end(event.getModule(), Objects.toString(event.getReason(), ""));
  }

  @EventHandler
  void onFault(ModuleErroredEvent event) {
    end(event.getModule(), event.getException().toString());
  }

  void end(Module module, @Nullable String failure) {
    OperatorRun run = runs.remove(module);
    if (run != null) {
      run.end();
      if (failure != null) {
        run.fail(failure);
      }
    }
  }
}
