package org.undula.io.write;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Selection;
import org.undula.StepRecord;
import org.undula.Units;
import org.undula.Words;
import org.undula.data.Tfr;
import org.undula.data.TfrBlock;
import org.undula.figure.Overview;
import org.undula.kind.DataKind;
import org.undula.write.CsvOutput;
import org.undula.write.SaveOptions;

/** Writes the magnitudes of a TFR as tfr.tif and, on request, tfr.csv. */
@Plugin(type = DataKind.class)
public final class TfrWriter extends DataKind<Tfr> {
  /** A TFR in memory is written whole up to this many cells, which take 400 MB. */
  private static final long MAX_CELLS = 100_000_000;

  /** Nine digits would name a float exactly, but the last two say nothing about the signal. */
  private static final int DIGITS = 7;

  /** For SciJava. */
  public TfrWriter() {
    super(Tfr.class, "tfr.tif", "tfr.csv");
  }

  @Override
  public boolean savesMember(Tfr tfr, Selection member, SaveOptions options) {
    List<StepRecord> steps = member.result().steps();
    return options.wantsEveryMember()
        || (!steps.isEmpty() && steps.get(steps.size() - 1).gave(tfr));
  }

  @Override
  public void write(
      Selection.Entry<Tfr> entry, Selection selection, Path folder, SaveOptions options, Job job)
      throws IOException {
    boolean asText = options.wants(SaveOptions.TFR_CSV);
    Tfr tfr = entry.data();
    boolean whole =
        options.wants(SaveOptions.TFR_FULL)
            || (tfr.isInMemory() && (long) tfr.frames() * tfr.bins() <= MAX_CELLS);
    Tfr written = whole ? tfr : Overview.of(tfr, job.part(0, 0.8));
    if (written.frames() < tfr.frames()) {
      String message =
          "The TFR is saved as an overview: each of its "
              + written.frames()
              + " frames holds the largest values of "
              + Units.time(written.time().stepSeconds())
              + ". Add --tfr full for all "
              + tfr.frames()
              + " frames ("
              + Words.bytes(4.0 * tfr.frames() * tfr.bins())
              + "), or crop the signal.";
      if (asText) {
        job.warn(message);
      } else {
        job.note(message);
      }
    }
    Job rest = job.part(whole ? 0 : 0.8, 1);
    Tiff.write(written, folder.resolve(entry.fileName("tfr.tif")), rest.part(0, asText ? 0.2 : 1));
    if (asText) {
      text(written, folder.resolve(entry.fileName("tfr.csv")), rest.part(0.2, 1));
    }
  }

  private static void text(Tfr tfr, Path file, Job job) throws IOException {
    Stream<String> frequencies =
        Arrays.stream(tfr.frequency().toArray())
            .mapToObj(
                hz -> new BigDecimal(hz, new MathContext(12)).stripTrailingZeros().toPlainString());
    try (CsvOutput csv =
        new CsvOutput(file, Stream.concat(Stream.of("time_s"), frequencies).toList())) {
      for (int index = 0; index < tfr.blockCount(); index++) {
        job.progress(index / (double) tfr.blockCount());
        TfrBlock block = tfr.block(index);
        for (int frame = 0; frame < block.frames(); frame++) {
          csv.time(tfr.time(), block.firstFrame() + frame);
          for (int bin = 0; bin < tfr.bins(); bin++) {
            csv.number(block.value(frame, bin), DIGITS);
          }
          csv.endRow();
        }
      }
    }
  }
}
