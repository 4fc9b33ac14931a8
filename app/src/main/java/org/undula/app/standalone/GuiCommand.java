package org.undula.app.standalone;

import ij.IJ;
import ij.ImageJ;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import org.scijava.plugin.Plugin;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.app.ReadFlags;
import org.undula.app.Subcommand;
import org.undula.app.Terminal;
import org.undula.fiji.explorer.Explorer;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;

/** Starts ImageJ with Undula's menus. */
@Plugin(type = Subcommand.class, name = "gui")
@CommandLine.Command(description = "Starts ImageJ with Undula's menus, for use without Fiji.")
public final class GuiCommand implements Subcommand {
  @Parameters(
      paramLabel = "FILE",
      description = "Recordings to explore, or images and ROIs for ImageJ to open.")
  private List<Path> files = new ArrayList<>();

  @CommandLine.Option(names = "--dark", description = "Uses the dark theme.")
  private boolean dark;

  @CommandLine.Mixin private ReadFlags reading;

  /** For SciJava. */
  public GuiCommand() {}

  @Override
  public int run(UndulaService undula, Terminal terminal) {
    files.stream()
        .filter(file -> !Files.isRegularFile(file))
        .findFirst()
        .ifPresent(
            file -> {
              throw new UndulaException("The file " + file + " does not exist. Check the path.");
            });
    StandaloneImageJ.useFijisLook(dark);
    ImageJ window = StandaloneImageJ.open(undula.context());
    CountDownLatch closed = new CountDownLatch(1);
    window.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosed(WindowEvent event) {
            closed.countDown();
          }
        });
    undula.problems().forEach(problem -> IJ.log("Undula warning: " + problem));
    files.forEach(file -> open(undula, file));
    IJ.showStatus("Undula " + undula.version() + " is under Plugins > Undula.");
    try {
      closed.await();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return 1;
    }
    return 0;
  }

  /** What is no recording, or gets no rate, may still be an image or a table to ImageJ. */
  private void open(UndulaService undula, Path file) {
    try {
      if (!file.toString().matches("(?is).*\\.(tiff?|png|jpe?g|gif|bmp|avi|roi)")) {
        Explorer.open(undula, file, reading.options());
        return;
      }
    } catch (UndulaException refusal) {
      IJ.log("Undula: " + refusal.getMessage());
    } catch (CancellationException noRate) {
      IJ.log("Undula: " + file.getFileName() + " is opened without a sample rate.");
    }
    IJ.open(file.toAbsolutePath().toString());
  }
}
