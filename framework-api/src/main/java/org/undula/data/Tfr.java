package org.undula.data;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.ComplexType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.complex.ComplexFloatType;
import net.imglib2.type.numeric.real.FloatType;
import org.undula.Job;
import org.undula.UndulaException;

/**
 * A time-frequency representation: a 32-bit ImgLib2 image with a frame for each x and a frequency
 * bin for each y. Frames that lie in a gap of the signal are NaN throughout.
 *
 * <p>The cells are kept in blocks of frames. If they exceed the memory budget, each block is
 * computed when it is read; code that goes through the {@linkplain #block blocks} in order works in
 * either case. The phase of a complex cell refers to its frame's time.
 */
@DataNames.Called("a TFR")
public final class Tfr implements Data {
  /**
   * The layer with each cell's estimate of the frequency of the oscillation that it sees, in Hz.
   */
  public static final String INSTANTANEOUS_FREQUENCY = "instantaneous-frequency";

  /** The layer with each cell's estimate of how fast that frequency changes, in Hz/s. */
  public static final String CHIRP_RATE = "chirp-rate";

  /**
   * The layer with the time from each cell's frame to the centre of the energy that it sees, in s.
   */
  public static final String TIME_OFFSET = "time-offset";

  /** The layer with the complex transform from which a synchrosqueezed TFR was made. */
  public static final String UNSQUEEZED = "unsqueezed";

  /** The layer that is above 1 where a test found the cells significant. Figures outline it. */
  public static final String SIGNIFICANT = "significant";

  /** Turns cells back into samples exactly, as only the transform that made them can. */
  @FunctionalInterface
  public interface Inverse {
    /**
     * Returns a value for each sample of the source, from the transform's cells or a masked copy of
     * them. Missing frames count as 0.
     */
    double[] samples(Tfr cells, Job job);

    /**
     * Returns whether this also inverts a {@linkplain Tfr#slice slice}, by that slice's own axes
     * and source.
     */
    default boolean fitsSlices() {
      return false;
    }
  }

  private final TfrBuilder traits;
  final BlockStore store;
  final Map<String, Tfr> openLayers = new ConcurrentHashMap<>();

  Tfr(TfrBuilder traits, BlockStore store) {
    this.traits = traits;
    this.store = store;
  }

  /** Starts a real TFR of amplitudes on the given axes. */
  public static TfrBuilder builder(TimeAxis time, FrequencyAxis frequency) {
    return new TfrBuilder(time, frequency);
  }

  /**
   * Wraps a two-dimensional image of amplitudes, real or complex, without copying it. The image
   * must not change afterwards.
   */
  public static <T extends ComplexType<T>> Tfr wrap(
      RandomAccessibleInterval<T> image, TimeAxis time, FrequencyAxis frequency) {
    TfrBuilder builder = builder(time, frequency);
    return (image.getType() instanceof RealType<?> ? builder : builder.complex()).wrap(image);
  }

  /** Starts a TFR with this one's axes and description, for cells derived from its own. */
  public TfrBuilder toBuilder() {
    TfrBuilder builder = traits.copy().blockFrames(store.shape.blockFrames());
    // These describe the present cells, and need not hold for new ones.
    builder.response = null;
    builder.making = null;
    builder.layers.remove(SIGNIFICANT);
    return builder;
  }

  /** Returns a short title, such as "STFT". */
  public String name() {
    return traits.name;
  }

  /** Returns the times of the frames, along x. */
  public TimeAxis time() {
    return traits.time;
  }

  /** Returns the frequencies of the bins, along y. */
  public FrequencyAxis frequency() {
    return traits.frequency;
  }

  /** Returns the number of frames. */
  public int frames() {
    return traits.time.size();
  }

  /** Returns the number of bins. */
  public int bins() {
    return traits.frequency.size();
  }

  /** Returns what the values are. */
  public Quantity quantity() {
    return traits.quantity;
  }

  /** Returns the unit of the values, or "" if it is unknown. */
  public String unit() {
    return traits.unit;
  }

  /** Returns whether the cells have a phase. */
  public boolean isComplex() {
    return traits.complex;
  }

  /**
   * Returns whether an oscillation's amplitude is gathered on its ridge, rather than spread by the
   * window.
   */
  public boolean isSqueezed() {
    return traits.squeezed;
  }

  /** Returns whether every block is in memory, rather than computed when it is read. */
  public boolean isInMemory() {
    return store.isInMemory();
  }

  /** Returns the bytes that all cells take, or would take. */
  public long bytes() {
    return store.shape.bytes();
  }

  /** Returns the signal that was transformed, if it is known. */
  public Optional<Signal> source() {
    return Optional.ofNullable(traits.source);
  }

  /**
   * Returns the standard deviation, in seconds, of the analysis window at a bin. Cells within about
   * two of these of an end or a gap are in the cone of influence. Where no window is known, a peak
   * is taken to deviate by two bins.
   */
  public double timeSpreadSeconds(int bin) {
    DoubleUnaryOperator spread = traits.timeSpread;
    return spread == null
        ? 1 / (4 * Math.PI * frequency().widthHz(bin))
        : spread.applyAsDouble(frequency().hz(bin));
  }

  /** Returns the standard deviation, in Hz, of a tone's peak at a bin before any squeezing. */
  public double frequencySpreadHz(int bin) {
    return 1 / (2 * Math.PI * timeSpreadSeconds(bin));
  }

  /** Returns whether the transform stated its window, so that the spreads are facts. */
  public boolean hasWindow() {
    return traits.timeSpread != null;
  }

  /** Returns the values, or the magnitudes of complex ones, as a read-only image. */
  public RandomAccessibleInterval<FloatType> image() {
    return new TfrImage<>(
        store, new FloatType(), (block, frame, bin, pixel) -> pixel.set(block.value(frame, bin)));
  }

  /**
   * Returns the complex values as a read-only image.
   *
   * @throws UndulaException if the TFR has no phase
   */
  public RandomAccessibleInterval<ComplexFloatType> complexImage() {
    requirePhase();
    return new TfrImage<>(
        store,
        new ComplexFloatType(),
        (block, frame, bin, pixel) ->
            pixel.set(block.real(frame, bin), block.imaginary(frame, bin)));
  }

  /** Returns one pixel of the {@link #image}. Use {@link #block} for many. */
  public float value(int frame, int bin) {
    TfrBlock block = blockAt(frame);
    return block.value(frame - block.firstFrame(), bin);
  }

  /** Returns the number of blocks. */
  public int blockCount() {
    return store.shape.blocks();
  }

  /** Returns the number of frames in every block but the last. */
  public int blockFrames() {
    return store.shape.blockFrames();
  }

  /** Returns a block by its position. Any thread may ask. */
  public TfrBlock block(int index) {
    return store.block(index);
  }

  /** Returns the block that holds a frame. */
  public TfrBlock blockAt(int frame) {
    return store.block(Objects.checkIndex(frame, frames()) / blockFrames());
  }

  /** Visits every block once, on the job's threads and in no fixed order. */
  public void forEachBlock(Job job, Consumer<TfrBlock> visitor) {
    job.forEach(blockCount(), index -> visitor.accept(block(index)));
  }

  /** Returns the names of the extra layers. */
  public Set<String> layerNames() {
    return Collections.unmodifiableSet(traits.layers.keySet());
  }

  /**
   * Returns an extra layer on the same axes, such as {@link #CHIRP_RATE}. It costs nothing until it
   * is read.
   */
  public Optional<Tfr> layer(String name) {
    return Optional.ofNullable(traits.layers.get(name))
        .map(supplier -> openLayers.computeIfAbsent(name, key -> supplier.get()));
  }

  /**
   * Returns a view of some frames and bins. Times and frequencies keep their values. It keeps the
   * layers and can still be summed over frequency, but has no exact {@link Inverse}.
   */
  public Tfr slice(Span frames, Span bins) {
    return TfrSlices.slice(this, traits, frames, bins);
  }

  /**
   * Returns this TFR with every block in memory, if the job's budget allows, and otherwise as it
   * is.
   */
  public Tfr inMemoryIfFits(Job job) {
    if (isInMemory() || bytes() > job.memoryBudget()) {
      return this;
    }
    return traits
        .copy()
        .blockFrames(blockFrames())
        .compute(
            job, () -> (first, frames, real, imaginary) -> blockAt(first).copyTo(real, imaginary));
  }

  /** Returns whether {@link #invert} and {@link #synthesisWeight} are available. */
  public boolean isInvertible() {
    return traits.complex && traits.weights != null && traits.source != null;
  }

  /**
   * Returns the factor of a bin in the analytic signal: at a frame's time, the oscillation within a
   * band is the sum over the band of each cell times its factor. Its real part is the signal and
   * its modulus the amplitude.
   *
   * @throws UndulaException if the TFR is not invertible
   */
  public double synthesisWeight(int bin) {
    requireInvertible();
    return Objects.requireNonNull(traits.weights).applyAsDouble(frequency().hz(bin));
  }

  /**
   * Returns the signal that these cells describe, on the times of the source. After masking a TFR,
   * this is the signal inside the mask. The transform's exact inverse is used if it has one, and
   * otherwise the sum over frequency.
   *
   * @throws UndulaException if the TFR is not invertible
   */
  public Signal invert(Job job) {
    requireInvertible();
    Signal source = source().orElseThrow();
    job.requireMemory(
        32.0 * source.size(), "Inverting " + source.size() + " samples", "Crop the signal");
    Inverse inverse = traits.inverse == null ? FrequencySum::samples : traits.inverse;
    double[] samples = inverse.samples(this, job);
    double[] original = source.only().toArray();
    for (int i = 0; i < samples.length; i++) {
      samples[i] = Double.isNaN(original[i]) ? Double.NaN : samples[i];
    }
    return source.withChannels(
        List.of(Channel.of(source.only().name(), source.only().unit(), samples)));
  }

  /**
   * Throws an {@link UndulaException} that names the remedy unless the TFR {@link #isInvertible}.
   */
  public void requireInvertible() {
    requirePhase();
    if (!isInvertible()) {
      throw new UndulaException(
          "This "
              + name()
              + " cannot be turned back into a signal. Use stft, sst, cwt or cwt-sst.");
    }
  }

  private void requirePhase() {
    if (!traits.complex) {
      throw new UndulaException(
          "This needs the phase, but the "
              + name()
              + " holds only magnitudes, as does any TFR that was saved as an image. Compute it from the signal with stft, sst, cwt or cwt-sst.");
    }
  }

  @Override
  public String toString() {
    return name() + ": " + frames() + " frames, " + frequency();
  }

  /**
   * Returns this TFR, declared to cover a band that the user chose. Figures then show all of it.
   */
  public Tfr withChosenBand() {
    TfrBuilder chosen = traits.copy();
    chosen.chosenBand = true;
    return new Tfr(chosen, store);
  }

  /** Returns whether the user {@linkplain #withChosenBand chose the band}. */
  public boolean hasChosenBand() {
    return traits.chosenBand;
  }

  /** Returns the gain of {@link TfrBuilder#response}, if the transform declares one. */
  public Optional<DoubleBinaryOperator> response() {
    return Optional.ofNullable(traits.response);
  }

  /**
   * How a TFR was made, so that a test can make the like from noise.
   *
   * @param signal what went in
   * @param steps the pipeline text, with every parameter as it was used
   */
  public record Making(Signal signal, String steps) {}

  /**
   * Returns how the TFR was made. Every transform's result knows, and every TFR filter's of one.
   */
  public Optional<Making> making() {
    return Optional.ofNullable(traits.making);
  }

  /** Returns this TFR with its {@link #making}. */
  public Tfr withMaking(Making how) {
    TfrBuilder known = traits.copy();
    known.making = how;
    return new Tfr(known, store);
  }

  /**
   * Returns the area of a tone's peak of power over its height. Unless the transform states it, it
   * is that of a Gaussian window, which is within 4% of that of the other common ones.
   */
  public double noiseBandwidthHz(int bin) {
    DoubleUnaryOperator stated = traits.bandwidth;
    return stated == null
        ? Math.sqrt(Math.PI) * frequencySpreadHz(bin)
        : stated.applyAsDouble(frequency().hz(bin));
  }
}
