package org.undula.vital.fuse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Quantity;
import org.undula.data.Tfr;
import org.undula.data.TfrBlock;
import org.undula.data.TfrBuilder;
import org.undula.operator.Measure;
import org.undula.study.Ensemble;
import org.undula.vital.CellRows;
import org.undula.vital.PhaseAdvance;

/** Makes one TFR of those of several channels. */
@Plugin(
    type = Measure.class,
    name = "tfr-fuse",
    label = "Fuse TFRs",
    menuPath = Measure.STUDY_MENU + "Fuse TFRs...",
    headless = true,
    description =
        "Joins the TFRs of channels that see one rhythm. At each time a channel counts by how clear its spectrum is, whatever its unit or phase, so a noisy or missing one does little harm. The result is relative, and keeps the frequency that the phases show, for phase-ridge. Or it adds the power of a sensor's axes, in their unit.")
public final class FuseOperator extends Measure {
  private static final String SUM = "sum";

  @Parameter(label = "Members", persist = false, style = ALIKE)
  private Ensemble members;

  @Parameter(
      label = "Method",
      choices = {"clearest", SUM},
      description =
          "clearest rescales each channel, and favours those with a clear peak. sum adds their power as it is: for three axes, that is the same however the sensor is turned, and does not double a tremor's frequency as magnitude does.")
  private String method = "clearest";

  @Parameter(type = ItemIO.OUTPUT)
  private Tfr fused;

  /** For SciJava. */
  public FuseOperator() {}

  @Override
  protected void compute(Job job) {
    List<Tfr> all = new ArrayList<>();
    members.forEachInOrder(
        job.part(0, 0.7),
        (index, member) -> {
          Tfr tfr =
              member
                  .find(Tfr.class)
                  .orElseThrow(
                      () ->
                          new UndulaException(
                              "The members have no TFR. Put stft or cwt before this step."));
          all.add(tfr);
          job.requireMemory(
              all.stream().filter(Tfr::isInMemory).mapToDouble(Tfr::bytes).sum(),
              "The members' TFRs together",
              "Raise the transform's hop, narrow its band, or use average");
        });
    Tfr first = all.get(0);
    if (all.stream()
        .anyMatch(
            tfr ->
                !tfr.time().equals(first.time()) || !tfr.frequency().equals(first.frequency()))) {
      throw new UndulaException(
          "The members' TFRs lie on different times or frequencies. Crop the recording to the time that all channels share.");
    }
    if (all.size() == 1) {
      job.warn("There is only one member to fuse. Give several channels.");
    }
    TfrBuilder packed = Tfr.builder(first.time(), first.frequency());
    if (first.hasWindow()) {
      packed.timeSpread(hz -> first.timeSpreadSeconds(first.frequency().nearest(hz)));
    }
    if (method.equals(SUM)) {
      fused = summedPower(all, packed, job.part(0.7, 1));
      return;
    }
    fused =
        Fusion.unpack(
            packed
                .name("Fused TFR")
                .complex()
                .compute(
                    job.part(0.7, 1),
                    () ->
                        (start, frames, real, imaginary) -> {
                          int from = Math.max(0, start - 1);
                          int to = Math.min(first.frames(), start + frames + 1);
                          Fusion.of(
                                  all.stream().map(tfr -> CellRows.of(tfr, from, to)).toList(),
                                  first.frequency(),
                                  first.time().stepSeconds(),
                                  false)
                              .writeTo(start - from, frames, real, imaginary);
                        }),
            "Fused TFR",
            all.stream()
                .allMatch(tfr -> !tfr.isSqueezed() && PhaseAdvance.isReadable(tfr, tfr.bins() - 1)),
            Map.of());
  }

  /** A time that one channel lacks is missing, since the sum would be too low there. */
  private Tfr summedPower(List<Tfr> all, TfrBuilder grid, Job job) {
    if (all.stream().map(Tfr::unit).distinct().count() > 1) {
      throw new UndulaException(
          "Power can be added only in one unit, but the channels have "
              + all.stream()
                  .map(tfr -> "'" + tfr.unit() + "'")
                  .distinct()
                  .collect(Collectors.joining(" and "))
              + ". Select the axes of one sensor.");
    }
    List<Tfr> powers = all.stream().map(tfr -> call(job.silent(), "tfr-power", tfr).tfr()).toList();
    Tfr first = powers.get(0);
    if (first.isSqueezed()) {
      grid.squeezed();
    }
    if (first.hasWindow()) {
      grid.noiseBandwidth(hz -> first.noiseBandwidthHz(first.frequency().nearest(hz)));
    }
    Tfr sum =
        grid.name("Summed power")
            .real(Quantity.POWER)
            .unit(first.unit())
            .compute(
                job,
                () ->
                    (start, frames, real, none) -> {
                      Arrays.fill(real, 0, frames * first.bins(), 0);
                      for (Tfr power : powers) {
                        for (int frame = 0; frame < frames; frame++) {
                          TfrBlock block = power.blockAt(start + frame);
                          for (int bin = 0; bin < first.bins(); bin++) {
                            real[bin * frames + frame] +=
                                block.real(start + frame - block.firstFrame(), bin);
                          }
                        }
                      }
                    });
    return first.hasChosenBand() ? sum.withChosenBand() : sum;
  }
}
