package org.undula.app.plugins;

import ij.IJ;
import ij.WindowManager;
import java.awt.geom.Point2D;
import java.nio.file.Path;
import java.util.List;
import org.scijava.Context;
import org.undula.UndulaService;
import org.undula.app.standalone.StandaloneImageJ;
import org.undula.data.Signal;
import org.undula.figure.Figure;
import org.undula.figure.Panel;
import org.undula.fiji.UndulaWindows;
import org.undula.fiji.explorer.Session;
import org.undula.fiji.history.Datum;
import org.undula.store.Summary;
import org.undula.testkit.TestSignals;

/** Uses the example's recipe, window and tool on a tone of 2 Hz, and prints what each gave. */
public final class PeaksProbe {
  private PeaksProbe() {}

  public static void main(String[] folder) {
    int status = 1;
    try {
      probe(Path.of(folder[0]));
      status = 0;
    } catch (Exception | AssertionError failure) {
      failure.printStackTrace();
    } finally {
      System.exit(status);
    }
  }

  private static void probe(Path folder) throws Exception {
    Context context = new Context(UndulaService.class);
    StandaloneImageJ.open(context);
    Signal tone = TestSignals.tones(100, 10, 2);
    WindowManager.setCurrentWindow(context.service(UndulaWindows.class).show(tone).getWindow());
    IJ.runMacro("run('Peak Intervals...', 'shortest=0.2');");
    System.out.println("window: " + WindowManager.getCurrentImage().getTitle());
    IJ.runMacro(
        "run('Save Results and Report...', 'folder=["
            + folder.toString().replace('\\', '/')
            + "]');");

    Session session =
        new Session(context.service(UndulaService.class), Datum.given(tone, "tone"), "detrend");
    session.settle();
    session.use("peak-level", List.of(new Point2D.Double(3, 0.5)), false);
    session.settle();
    System.out.println("steps: " + session.pipeline());
    System.out.println("interval: " + Summary.of(session.result()).get("peak_interval_s"));
    System.out.println(
        "panels: "
            + Figure.of(session.result()).columns().get(0).stream().map(Panel::title).toList());
  }
}
