package org.undula.app.fiji;

import java.nio.file.Path;
import java.util.Map;
import org.scijava.Context;
import org.scijava.service.AbstractService;
import org.scijava.service.SciJavaService;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaService;

/** Runs beside Fiji's libraries. It prints one line, and anything else comes from Undula. */
public final class FijiProbe {
  private FijiProbe() {}

  /** Patches ImageJ as Fiji's legacy layer does, after every {@link SciJavaService} has started. */
  public static final class Patching extends AbstractService {
    @Override
    public void initialize() {
      try {
        Class.forName("net.imagej.patcher.LegacyInjector").getMethod("preinit").invoke(null);
      } catch (ReflectiveOperationException failure) {
        throw new AssertionError(failure);
      }
    }
  }

  /** Takes "start", or "files" and an HDF5 file. */
  public static void main(String[] args) throws Exception {
    if (args[0].equals("start")) {
      try (Context context = new Context(SciJavaService.class, Patching.class)) {
        System.out.println(
            "Hooks: " + Class.forName("ij.IJ").getField("_hooks").getType().getSimpleName());
      }
    } else {
      try (Context context = new Context(UndulaService.class)) {
        UndulaService undula = context.service(UndulaService.class);
        Result result =
            undula.run(
                "stft length=2 | ridge | reconstruct", undula.open(args[1], Map.of("rate", 50)));
        undula.save(
            result, "out", Map.of("tfr", "csv,complex,mat", "figure", "svg,pdf", "wav", true));
        for (String saved : new String[] {"out/tfr.npz", "out/tfr.tif"}) {
          if (undula.findTfr(Path.of(saved), Job.create()).isEmpty()) {
            throw new AssertionError(saved + " does not open.");
          }
        }
        System.out.println(
            "Ridge: " + Math.round(result.ridges().get(0).frequency().median()) + " Hz");
      }
    }
    System.exit(0);
  }
}
