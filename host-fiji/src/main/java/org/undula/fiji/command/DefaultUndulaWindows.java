package org.undula.fiji.command;

import ij.ImagePlus;
import ij.WindowManager;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scijava.Context;
import org.scijava.Priority;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.service.AbstractService;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.data.Data;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.fiji.UndulaWindows;
import org.undula.fiji.history.Datum;
import org.undula.fiji.history.Derivation;
import org.undula.fiji.window.Content;
import org.undula.fiji.window.Presenter;
import org.undula.operator.Port;

/**
 * The service as SciJava discovers it. As with {@link CommandRuns}, starting it must load no class
 * of ImageJ's, and its plugin type is Undula's own.
 */
@Plugin(type = UndulaWindows.class, priority = Priority.LOW)
public final class DefaultUndulaWindows extends AbstractService implements UndulaWindows {
  @Parameter private UndulaService undula;
  @Parameter private CommandRuns runs;

  /** For SciJava. */
  public DefaultUndulaWindows() {}

  /**
   * Adds the service by hand, so that SciJava finds it started. To start it, SciJava would look
   * through its methods, and so load the {@link ImagePlus} that they name.
   */
  static void addTo(Context context, UndulaService undula, CommandRuns runs) {
    DefaultUndulaWindows windows = new DefaultUndulaWindows();
    windows.setContext(context);
    windows.setPriority(Priority.LOW);
    windows.undula = undula;
    windows.runs = runs;
    context.getServiceIndex().add(windows);
  }

  @Override
  public @Nullable ImagePlus show(Data data, Job job) {
    runs.watchImageJ();
    Job own = job.withOwnMessages();
    Presenter presenter = new Presenter(undula, own);
    if (data instanceof Result result) {
      List<Datum> sources = result.inputs().stream().map(DefaultUndulaWindows::trace).toList();
      String subject =
          sources.isEmpty() ? result.steps().get(0).step().id() : sources.get(0).origin().subject();
      presenter.show(
          result,
          Derivation.ofRun(result, sources, subject),
          Content.of(WindowManager.getCurrentImage())
              .filter(content -> content.history().data().stream().anyMatch(sources::contains)));
    } else {
      presenter.show(Datum.given(data, nameOf(data)).origin(), Optional.empty());
    }
    presenter.logMessages();
    return WindowManager.getCurrentImage();
  }

  /** Finds the steps behind data that a script took from a window. */
  static Datum trace(Data data) {
    return Content.all().stream()
        .flatMap(Content::everything)
        .filter(datum -> datum.data().equals(data))
        .findFirst()
        .orElseGet(() -> Datum.given(data, nameOf(data)));
  }

  private static String nameOf(Data data) {
    if (data instanceof Signal signal) {
      return signal.file().map(file -> String.valueOf(file.getFileName())).orElse("Signal");
    }
    return data instanceof Tfr tfr ? tfr.name() : data.getClass().getSimpleName();
  }

  @Override
  public <T extends Data> T get(ImagePlus image, Class<T> type) {
    return type.cast(
        Content.of(image)
            .flatMap(content -> content.take(type, Job.create()))
            .orElseThrow(
                () ->
                    new UndulaException(
                        "'"
                            + image.getTitle()
                            + "' does not hold "
                            + Port.nameOf(type)
                            + ". Choose a window that does."))
            .data());
  }
}
