package org.undula.gait.harmonic;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.IndexSeries;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TfrBlock;
import org.undula.data.TimeAxis;
import org.undula.gait.motion.Acceleration;
import org.undula.operator.Index;

/**
 * An index on a TFR and the ridges of the stride's harmonics. What is not given is made from the
 * signal.
 */
public abstract class HarmonicIndex extends Index {
  static final String PAPER = "Su, Liu, Sheu and Wu (2023)";

  private static final double RATE_HZ = 50;
  private static final double TOP_HZ = 20;

  @Parameter(
      label = "Signal",
      required = false,
      persist = false,
      description = "One axis or three, used if there is no TFR.")
  private @Nullable Signal signal;

  @Parameter(label = "TFR", required = false, persist = false)
  private @Nullable Tfr tfr;

  @Parameter(label = "Ridges", required = false, persist = false)
  private @Nullable Ridges ridges;

  @Parameter(
      label = "Transform",
      style = PIPELINE,
      description =
          "The steps that make the TFR if none is given. They get the length of the acceleration vector, high-passed at 0.3 Hz and resampled to 50 Hz.")
  private String transform = "sst order=2 length=15 hop=0.1 nfft=2048";

  @Parameter(
      label = "Ridge detector",
      style = PIPELINE,
      description = "The steps that find the stride rate and its harmonics if no ridges are given.")
  private String detector = "mhrd harmonics=8 fmin=0.5 fmax=1.5 delta=0.05 tolerance=0.06";

  @Parameter(
      label = "Half-width around each ridge (Hz)",
      description = "Cells this close to a ridge count as lying on it.",
      min = "0")
  private double width;

  @Parameter(type = ItemIO.OUTPUT, required = false)
  private @Nullable Tfr spectra;

  @Parameter(type = ItemIO.OUTPUT, required = false)
  private @Nullable Ridges harmonics;

  HarmonicIndex(double halfWidthHz) {
    width = halfWidthHz;
  }

  /** Returns the index of one frame of a block, which is not missing. */
  abstract double ofFrame(TfrBlock block, int frame, List<Span> bands, boolean complex);

  /** Returns the series of the frames' values. */
  abstract IndexSeries series(TimeAxis time, double[] values);

  @Override
  protected final IndexSeries measure(Job job) {
    Tfr cells = tfr;
    if (cells == null) {
      cells = transformed(job.part(0, 0.5));
      spectra = cells;
    }
    Ridges found = ridges;
    if (found == null) {
      // Where no one walks the ridge means nothing, and the index is there to show that.
      Result result = call(job.part(0.5, 0.8).withOwnMessages(), detector, cells);
      recordUsed("detector", result.pipelineAsUsed().toString());
      found = result.ridges();
      harmonics = found;
    }
    job.requireMemory(8.0 * (found.size() + 3) * cells.frames(), "The index", "Raise hop");
    RidgeBands bands = new RidgeBands(cells, found, width);
    boolean complex = cells.isComplex();
    double[] values = new double[cells.frames()];
    cells.forEachBlock(
        job.part(0.8, 1),
        block -> {
          for (int frame = 0; frame < block.frames(); frame++) {
            values[block.firstFrame() + frame] =
                block.isMissing(frame)
                    ? Double.NaN
                    : ofFrame(block, frame, bands.at(block.firstFrame() + frame), complex);
          }
        });
    return series(cells.time(), values);
  }

  private Tfr transformed(Job job) {
    if (signal == null) {
      throw new UndulaException(
          info().label() + " needs a signal or a TFR. Give an input file, or open one first.");
    }
    Acceleration.requireRate(signal.rateHz(), 10, info().label());
    Signal magnitude =
        signal.withChannels(List.of(Acceleration.magnitude(Acceleration.axesOf(signal, job))));
    Signal movement =
        call(
                job.part(0, 0.1),
                "butterworth fmin=0.3 | resample rate=" + Words.exact(RATE_HZ),
                magnitude)
            .signal();
    Result result = call(job.part(0.1, 1), transform, Map.of("fmax", TOP_HZ), movement);
    recordUsed("transform", result.pipelineAsUsed().toString());
    return result.tfr();
  }
}
