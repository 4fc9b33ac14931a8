package org.undula.io.sample;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.scijava.plugin.Plugin;
import org.undula.sample.Sample;
import org.undula.sample.SignalSample;

/** A small cohort. */
@Plugin(
    type = Sample.class,
    name = "walks",
    description = "A folder of three walks of 80 s, at 96, 108 and 120 steps a minute.")
public final class WalksSample implements Sample {
  /** For SciJava. */
  public WalksSample() {}

  @Override
  public String extension() {
    return "";
  }

  @Override
  public void write(Path folder) throws IOException {
    Files.createDirectory(folder);
    for (int cadence : new int[] {96, 108, 120}) {
      SignalSample walk = () -> WalkSample.walk(cadence);
      walk.write(folder.resolve("walk-" + cadence + ".csv"));
    }
  }
}
