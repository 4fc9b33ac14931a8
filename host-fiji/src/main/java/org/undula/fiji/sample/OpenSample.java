package org.undula.fiji.sample;

import ij.IJ;
import ij.ImagePlus;
import java.io.File;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Signal;
import org.undula.fiji.command.WindowCommand;
import org.undula.fiji.window.Presenter;
import org.undula.operator.Operator;
import org.undula.read.ReadOptions;
import org.undula.sample.SampleFiles;

/** Opens any plugin's sample: a movie as an image, and a recording as a signal. */
@Plugin(
    type = Command.class,
    name = "open-sample",
    label = "Open sample",
    menuPath = Operator.ROOT_MENU + "Open Sample...",
    description =
        "Opens a made-up recording to try the commands on. The Log window gives its right answer.")
public final class OpenSample extends WindowCommand {
  @Parameter(label = "Sample", description = "The name of the sample.", persist = false)
  private String sample = "cells";

  @Parameter(type = ItemIO.OUTPUT, required = false)
  private @Nullable Signal signal;

  /** For SciJava. */
  public OpenSample() {}

  @Override
  protected List<String> choicesFor(String parameter) {
    return List.copyOf(SampleFiles.descriptions(context()).keySet());
  }

  @Override
  protected void compute(Job job) {
    File file = new File(SampleFiles.resolve(context(), SampleFiles.PREFIX + sample));
    job.note(
        "The sample "
            + sample
            + " is made up. "
            + SampleFiles.descriptions(context()).getOrDefault(sample, ""));
    ImagePlus image = file.getName().endsWith(".tif") ? IJ.openImage(file.getPath()) : null;
    if (image != null) {
      image.setTitle(Presenter.freeTitle(file.getName()));
      Presenter.open(image);
    } else if (file.isDirectory()) {
      job.note("It is the folder " + file + ", which Run on Files takes.");
    } else {
      startsFrom(file.getName(), "a file");
      signal = undula().open(file.toPath(), ReadOptions.defaults(), job);
    }
  }
}
