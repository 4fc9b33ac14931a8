package org.undula.fiji.pixel;

import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.StepRecord;
import org.undula.data.Channel;
import org.undula.figure.Picture;
import org.undula.fiji.command.TimeUnits;
import org.undula.fiji.command.WindowCommand;
import org.undula.fiji.history.Datum;
import org.undula.fiji.history.Derivation;
import org.undula.fiji.history.History;
import org.undula.fiji.movie.OpenStack;
import org.undula.fiji.window.Colours;
import org.undula.fiji.window.Presenter;
import org.undula.movie.Maps;
import org.undula.movie.Movie;
import org.undula.movie.Scale;
import org.undula.movie.show.MapPanels;
import org.undula.operator.BandOperator;
import org.undula.operator.Recipe;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Step;

/** Shows the {@link PixelMaps} of the active stack. */
@Plugin(
    type = Command.class,
    name = "pixel-maps",
    label = "Pixel maps",
    menuPath = Recipe.CELLS + "Oscillation Maps of a Movie...",
    description =
        "Follows the ridge in every pixel of a time-lapse stack, or of its selection, and maps the frequency, amplitude and phase.")
public final class MapPixels extends WindowCommand {
  private static final String MOVIES = "movies";
  private static final String PERIOD = "period-";
  private static final int CONTRAST_SAMPLES = 100_000;
  private static final double FEW_CYCLES = 10;
  private static final double AT_EDGE = 0.1;
  private static final double MANY = 0.25;

  @Parameter(
      label = "Lowest frequency (Hz)",
      description = "The lower edge of the band, for the transform and the detector.",
      style = NUMBER_OR_AUTO,
      min = "0")
  private String fmin = AUTO;

  @Parameter(
      label = "Highest frequency (Hz)",
      description = "The upper edge of the band, for the transform and the detector.",
      style = POSITIVE_OR_AUTO)
  private String fmax = AUTO;

  @Parameter(
      label = "Steps",
      description = "What is run on each pixel. It ends in a transform and a ridge detector.",
      style = PIPELINE)
  private String steps = PixelMaps.DEFAULT_STEPS;

  @Parameter(
      label = "Output",
      description =
          "Maps hold the median over time, and the phase in the middle frame. Movies hold every frame.",
      choices = {"maps", MOVIES})
  private String output = "maps";

  @Parameter(
      label = "Show frequency as",
      description = "Hz, cycles per minute, or the period in seconds, minutes or hours.",
      choices = {"hz", "per-minute", PERIOD + "s", PERIOD + "min", PERIOD + "h"})
  private String scale = "hz";

  @Parameter(
      label = "Binning (pixels)",
      description = "Squares of this side are averaged first, which lowers the noise and the time.",
      min = "1")
  private int bin = 1;

  @Parameter(
      label = "Least amplitude",
      description = "Where the amplitude is lower, frequency and phase are left blank.",
      min = "0")
  private double threshold;

  @Parameter(
      label = "Frame rate (Hz)",
      description = RATE_HELP,
      style = POSITIVE_OR_AUTO,
      persist = false)
  private String rate = AUTO;

  /** For SciJava. */
  public MapPixels() {}

  @Override
  protected void prepare() {
    OpenStack.active();
  }

  @Override
  protected void compute(Job job) {
    OpenStack movie = OpenStack.active();
    double rateHz = rateOf(movie, job);
    PixelMaps maps =
        PixelMaps.of(
            undula(),
            movie.image(),
            new PixelMaps.Settings(
                pipeline(movie.movie(rateHz).time().durationSeconds()),
                rateHz,
                bin,
                output.equals(MOVIES),
                threshold),
            job);
    ImagePlus phase = image("Phase", maps.phase(), "rad", maps, movie, rateHz);
    phase.setLut(Colours.cyclic());
    phase.setDisplayRange(-Math.PI * (1 + 2 / 255.0), Math.PI);
    ImagePlus amplitude = image("Amplitude", maps.amplitude(), movie.unit(), maps, movie, rateHz);
    warnOfEdges(middle(maps.frequency()), job);
    boolean period = scale.startsWith(PERIOD);
    String unit = period ? scale.substring(PERIOD.length()) : scale.equals("hz") ? "Hz" : "1/min";
    double seconds = period ? TimeUnits.seconds(unit).orElseThrow() : scale.equals("hz") ? 1 : 60;
    for (int frame = 1; frame <= maps.frequency().size(); frame++) {
      float[] values = (float[]) maps.frequency().getPixels(frame);
      for (int i = 0; i < values.length; i++) {
        values[i] =
            (float)
                (period
                    ? (values[i] > 0 ? 1 / (values[i] * seconds) : Double.NaN)
                    : values[i] * seconds);
      }
    }
    String name = period ? "Period" : "Frequency";
    Movie binned = movie.movie(rateHz).binned(bin);
    Channel backdrop = Maps.values("Brightness", movie.unit(), binned.glance());
    Followed followed =
        new Followed(
            binned.scale(),
            Stream.of(
                    Maps.values(name, unit, middle(maps.frequency())),
                    Maps.values("Amplitude", movie.unit(), middle(maps.amplitude())),
                    Maps.values("Phase", "rad", middle(maps.phase())))
                .map(values -> Maps.picture(binned.scale(), values, backdrop, List.of()))
                .toList());
    Datum datum =
        Derivation.byHand(
                new StepRecord(
                    asStep().with("steps", maps.steps().toString()),
                    0,
                    List.of(followed, MapPanels.figure(followed))),
                "the pixels of a movie",
                movie.image().getShortTitle(),
                List.of(),
                job)
            .outputs()
            .get(0);
    for (ImagePlus image :
        List.of(phase, amplitude, image(name, maps.frequency(), unit, maps, movie, rateHz))) {
      Presenter.open(image, datum, History.of(datum.origin()));
      image.setProp("Undula steps", maps.steps().toString());
    }
  }

  /** The maps, or the middle frames of the movies, for figures and files. */
  private record Followed(Scale scale, List<Picture> pictures) implements Maps {}

  private static float[] middle(ImageStack stack) {
    return ((float[]) stack.getPixels(stack.size() / 2 + 1)).clone();
  }

  /**
   * A ridge is found in every pixel, and that of a pixel without a rhythm runs along the band's
   * edge.
   */
  private void warnOfEdges(float[] hz, Job job) {
    double[] found =
        IntStream.range(0, hz.length).mapToDouble(i -> hz[i]).filter(Double::isFinite).toArray();
    double low = number("fmin").orElse(Double.NaN);
    double high = number("fmax").orElse(Double.NaN);
    DoubleSummaryStatistics ends = Arrays.stream(found).summaryStatistics();
    long stuck =
        Arrays.stream(found)
            .filter(
                value ->
                    (value == ends.getMin() && value < (1 + AT_EDGE) * low)
                        || (value == ends.getMax() && value > (1 - AT_EDGE) * high))
            .count();
    if (stuck > MANY * found.length) {
      job.warn(
          Math.round(100.0 * stuck / found.length)
              + "% of the pixels lie on the edge of the band, so their values are no rhythm. Rhythm Maps leaves such pixels blank.");
    }
  }

  private Pipeline pipeline(double seconds) {
    List<Step> banded = new ArrayList<>();
    for (Step step : undula().pipeline(steps).steps()) {
      boolean takesBand = BandOperator.class.isAssignableFrom(undula().operator(step.id()).type());
      for (String edge : List.of("fmin", "fmax")) {
        if (takesBand && number(edge).isPresent() && !step.settings().containsKey(edge)) {
          step = step.with(edge, number(edge).getAsDouble());
        }
      }
      if (step.id().equals("detrend")
          && steps.equals(PixelMaps.DEFAULT_STEPS)
          && number("fmin").orElse(0) > 0
          && number("fmin").getAsDouble() * seconds < FEW_CYCLES) {
        // What a polynomial leaves of the trend would outweigh a rhythm of so few cycles.
        step = step.with("method", "smooth").with("cutoff", 2 / number("fmin").getAsDouble());
      }
      banded.add(step);
    }
    return Pipeline.of(banded);
  }

  private ImagePlus image(
      String name, ImageStack stack, String unit, PixelMaps maps, OpenStack movie, double rateHz) {
    ImagePlus image =
        new ImagePlus(Presenter.freeTitle(name + " of " + movie.image().getShortTitle()), stack);
    image.setDimensions(1, 1, stack.size());
    Calibration calibration = movie.image().getCalibration().copy();
    calibration.disableDensityCalibration();
    calibration.pixelWidth *= bin;
    calibration.pixelHeight *= bin;
    calibration.xOrigin /= bin;
    calibration.yOrigin /= bin;
    calibration.frameInterval = 1 / rateHz;
    calibration.setTimeUnit("sec");
    calibration.setValueUnit(unit.isEmpty() ? Calibration.DEFAULT_VALUE_UNIT : unit);
    image.setCalibration(calibration);
    image.setLut(Colours.rising());
    float[] middle = (float[]) stack.getPixels(stack.size() / 2 + 1);
    int stride = middle.length / CONTRAST_SAMPLES + 1;
    double[] sorted =
        IntStream.range(0, middle.length)
            .filter(i -> i % stride == 0)
            .mapToDouble(i -> middle[i])
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    if (sorted.length > 0) {
      // Blank pixels are black, so the range starts below the lowest values.
      double low = sorted[sorted.length / 100];
      double high = sorted[sorted.length - 1 - sorted.length / 100];
      image.setDisplayRange(Math.max(0, low - Math.max(0.3 * (high - low), 0.02 * high)), high);
    }
    return image;
  }
}
