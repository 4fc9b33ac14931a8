package org.undula.fiji.command;

import ij.CommandListener;
import ij.Executer;
import ij.ImagePlus;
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
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.service.AbstractService;
import org.scijava.service.SciJavaService;
import org.scijava.service.Service;
import org.scijava.thread.ThreadService;
import org.undula.UndulaService;
import org.undula.fiji.window.CursorReadout;
import org.undula.operator.Operator;

/**
 * Follows the operators that are running as commands. It starts after Fiji's legacy layer, which
 * must load ImageJ first.
 */
@Plugin(type = Service.class, priority = Priority.LOW)
public final class CommandRuns extends AbstractService implements SciJavaService {
  /** The width at which messages for ImageJ's dialogs are broken. */
  static final int MESSAGE_WIDTH = 100;

  @Parameter private UndulaService undula;
  @Parameter private ThreadService threads;
  @Parameter private CommandService commandService;

  private final Map<Module, OperatorRun> runs = new ConcurrentHashMap<>();

  /** The last command that each thread asked ImageJ for. */
  private final Map<Thread, Call> calls = new ConcurrentHashMap<>();

  private Runnable stopListening = () -> {};

  /** For SciJava. */
  public CommandRuns() {}

  @Override
  public void initialize() {
    MenuOrder.apply(commandService);
    CommandListener commands =
        label -> {
          calls.keySet().removeIf(thread -> !thread.isAlive());
          calls.put(Thread.currentThread(), Call.onThisThread(label));
          return label;
        };
    CursorReadout cursor = new CursorReadout();
    Executer.addCommandListener(commands);
    ImagePlus.addImageListener(cursor);
    stopListening =
        () -> {
          Executer.removeCommandListener(commands);
          ImagePlus.removeImageListener(cursor);
        };
  }

  @Override
  public void dispose() {
    stopListening.run();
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
      Call call = calls.get(thread);
      if (call != null && leaf != null && call.label().equals(leaf.getName())) {
        return calls.remove(thread);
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
