package org.undula.io.sample;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.scijava.plugin.Plugin;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.sample.Sample;
import org.undula.sample.SignalSample;

/** A small labelled study, in which a freeze is a leg that trembles in place of stepping. */
@Plugin(
    type = Sample.class,
    name = "freezes",
    description =
        "A folder of three ankle recordings of 60 s (p1.csv to p3.csv), with a study.csv that lists them. Each person freezes from 20 to 28 s and from 42 to 48 s, where the column label is 2.")
public final class FreezesSample implements Sample {
  private static final double RATE_HZ = 64;

  /** For SciJava. */
  public FreezesSample() {}

  @Override
  public String extension() {
    return "";
  }

  @Override
  public void write(Path folder) throws IOException {
    Files.createDirectory(folder);
    StringBuilder study = new StringBuilder("subject,file,channel,label_column\n");
    for (int person : new int[] {1, 2, 3}) {
      SignalSample ankle = () -> ankle(person);
      ankle.write(folder.resolve("p" + person + ".csv"));
      study.append("p" + person + ",p" + person + ".csv,\"x,y,z\",label\n");
    }
    Files.writeString(folder.resolve("study.csv"), study);
  }

  private static Signal ankle(int person) {
    Random random = new Random(person);
    double[][] rows = new double[4][(int) (60 * RATE_HZ)];
    for (int i = 0; i < rows[0].length; i++) {
      double t = i / RATE_HZ;
      boolean frozen = (t >= 20 && t < 28) || (t >= 42 && t < 48);
      double stride = 2 * Math.PI * (0.8 + 0.05 * person) * t;
      double tremble = 2 * Math.PI * (4.5 + 0.5 * person) * t + 2 * Math.sin(3 * t);
      for (int axis = 0; axis < 3; axis++) {
        double motion =
            frozen
                ? 0.2 * Math.sin(tremble + axis)
                : 0.4 * Math.sin(stride + axis)
                    + 0.3 * Math.sin(2 * stride + 2 * axis)
                    + 0.1 * Math.sin(3 * stride);
        rows[axis][i] =
            (axis == 1 ? 1 : 0) + (axis == 2 ? 0.4 : 1) * motion + 0.02 * random.nextGaussian();
      }
      rows[3][i] = frozen ? 2 : 1;
    }
    return Signal.of(
        RATE_HZ,
        List.of(
            Channel.of("x", "g", rows[0]),
            Channel.of("y", "g", rows[1]),
            Channel.of("z", "g", rows[2]),
            Channel.of("label", "", rows[3])));
  }
}
