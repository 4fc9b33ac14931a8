package org.undula.fiji.window;

import ij.ImagePlus;
import ij.WindowManager;
import ij.io.FileInfo;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TfrBuilder;
import org.undula.figure.Overview;
import org.undula.fiji.history.Datum;
import org.undula.fiji.history.Derivation;
import org.undula.fiji.history.History;
import org.undula.store.TfrDescription;

/**
 * A TFR in an image. The pixels are the data: once they are edited, operators get the edited
 * values. The phase is kept beside the image for as long as it, or an image duplicated from it, is
 * open.
 */
public final class TfrContent extends Content {
  /**
   * The image property that ImageJ hands on to duplicates, and by which they find their original.
   */
  private static final String ORIGINAL = "Undula original";

  /**
   * An overview is about as wide as a large screen, so that one pixel of it is one on the screen.
   */
  private static final int OVERVIEW_FRAMES = 1600;

  private static final Map<String, WeakReference<TfrContent>> ORIGINALS = new ConcurrentHashMap<>();

  private final TfrGrid grid;
  private final long untouched;
  private long editedFingerprint;
  private @Nullable Datum edited;

  private TfrContent(ImagePlus image, Datum shown, History history, TfrGrid grid, long untouched) {
    super(image, shown, history);
    this.grid = grid;
    this.untouched = untouched;
  }

  /** Makes the image of a TFR, or of its overview if the TFR exceeds the memory budget. */
  static TfrContent create(String title, Datum datum, History history, Job job) {
    Tfr tfr = (Tfr) datum.data();
    boolean tooLarge =
        tfr.bytes() > job.memoryBudget() || (long) tfr.frames() * tfr.bins() > 1 << 30;
    long affordable =
        Math.max(1, Math.min(OVERVIEW_FRAMES, job.memoryBudget() / (8L * tfr.bins())));
    Tfr pictured = tooLarge ? Overview.of(tfr, (int) affordable, job) : tfr.inMemoryIfFits(job);
    FloatProcessor pixels = TfrPixels.draw(pictured, job);
    Colours.forTfr(pixels, pictured);
    TfrGrid grid = new TfrGrid(pictured.time(), pictured.frequency());
    boolean overview = pictured.frames() < tfr.frames();
    ImagePlus image =
        new TfrImage(Presenter.freeTitle(overview ? title + " (overview)" : title), pixels, grid);
    image.setCalibration(grid.calibration(tfr.unit()));
    image.setProperty("Info", TfrDescription.of(pictured).toText());
    if (overview) {
      job.note(
          "The "
              + tfr.name()
              + " is shown as an overview, with the largest of every "
              + Math.round(tfr.time().rateHz() / pictured.time().rateHz())
              + " frames. Operators use all frames. To see a part in full, select it and choose Plugins > Undula > Building Blocks > TFR Image > Open Stretch.");
    }
    TfrContent content = new TfrContent(image, datum, history, grid, TfrPixels.fingerprint(pixels));
    content.bind();
    content.offerToDuplicates();
    return content;
  }

  private void offerToDuplicates() {
    ORIGINALS.values().removeIf(original -> original.get() == null);
    String key = UUID.randomUUID().toString();
    ORIGINALS.put(key, new WeakReference<>(this));
    image().setProp(ORIGINAL, key);
  }

  /** Returns the axes that an image states, if it states any. */
  static Optional<TfrDescription> descriptionOf(ImagePlus image) {
    return TfrDescription.parse(Objects.toString(image.getInfoProperty(), ""));
  }

  /** Makes a TFR of an image that carries a description: a duplicate, or a file. */
  static Optional<Content> adopt(ImagePlus image) {
    return descriptionOf(image)
        .map(
            description -> {
              TfrGrid grid = new TfrGrid(description.time(), description.frequency());
              requireFit(image, grid);
              FileInfo file = image.getOriginalFileInfo();
              boolean fromFile =
                  file != null && file.directory != null && !file.directory.isEmpty();
              WeakReference<TfrContent> reference =
                  ORIGINALS.get(Objects.toString(image.getProp(ORIGINAL), ""));
              TfrContent original = fromFile || reference == null ? null : reference.get();
              TfrContent content;
              if (original != null && original.grid.time().equals(grid.time())) {
                content =
                    new TfrContent(
                        image,
                        original.shown(),
                        original.history(),
                        original.grid,
                        original.untouched);
              } else {
                Tfr tfr = TfrPixels.read(image.getProcessor(), description.builder(), Job.create());
                Derivation opened =
                    Derivation.byHand(
                        "image", "an image", image.getShortTitle(), List.of(), List.of(tfr));
                content =
                    new TfrContent(
                        image,
                        opened.outputs().get(0),
                        History.of(opened),
                        grid,
                        TfrPixels.fingerprint(image.getProcessor()));
              }
              content.bind();
              content.offerToDuplicates();
              return content;
            });
  }

  /** Gives axes to any grey image, and so makes it a TFR without a phase. */
  public static void declare(ImagePlus image, TfrBuilder axes) {
    Tfr outline = axes.onDemand(() -> (first, frames, real, imaginary) -> {});
    TfrGrid grid = new TfrGrid(outline.time(), outline.frequency());
    requireFit(image, grid);
    // Of two entries with one key, the later counts.
    image.setProperty(
        "Info",
        Objects.toString(image.getInfoProperty(), "").stripTrailing()
            + "\n"
            + TfrDescription.of(outline).toText());
    image.setProp(ORIGINAL, "");
    image.setCalibration(grid.calibration(outline.unit()));
    adopt(image);
    CursorReadout.attach(image);
  }

  private static void requireFit(ImagePlus image, TfrGrid grid) {
    if (image.getBitDepth() == 24 || image.getStackSize() > 1) {
      throw new UndulaException(
          "'"
              + image.getTitle()
              + "' is "
              + (image.getBitDepth() == 24 ? "in colour" : "a stack")
              + ", but a TFR is a single grey image. Use the image that it was made from.");
    }
    if (image.getWidth() != grid.time().size() || image.getHeight() != grid.frequency().size()) {
      throw new UndulaException(
          "'"
              + image.getTitle()
              + "' was cropped or resized, so its times and frequencies are no longer known. "
              + "Cut out a part with Plugins > Undula > Building Blocks > TFR Image > Open Stretch, or state the axes with Image as TFR.");
    }
  }

  /**
   * Returns the TFR in the active window, or throws an {@link UndulaException} if there is none.
   */
  public static TfrContent activeTfr() {
    if (Content.of(WindowManager.getCurrentImage()).orElse(null) instanceof TfrContent content) {
      requireFit(content.image(), content.grid);
      return content;
    }
    throw new UndulaException(
        "The active window is not a TFR. Click on one, or make one with Plugins > Undula > Building Blocks > Transforms.");
  }

  /** Returns where times and frequencies lie in the image. */
  public TfrGrid grid() {
    return grid;
  }

  /** Returns the TFR as it was computed, before any edit. */
  public Tfr original() {
    return (Tfr) shown().data();
  }

  /** Returns whether a column stands for several frames. */
  public boolean isOverview() {
    return grid.time().size() < original().frames();
  }

  /** Returns the frames that some columns stand for. */
  public Span framesOf(Span columns) {
    long run = Math.round(original().time().rateHz() / grid.time().rateHz());
    return new Span(
        (int) (columns.from() * run), (int) Math.min(original().frames(), columns.to() * run));
  }

  @Override
  public synchronized Stream<Datum> everything() {
    return Stream.concat(super.everything(), Stream.ofNullable(edited));
  }

  /** Returns whether this window shows the TFR, as it was computed or as it was last edited. */
  synchronized boolean shows(Datum tfr) {
    return tfr.equals(shown()) || tfr.equals(edited);
  }

  @Override
  public Optional<Datum> take(Class<?> type, Job job) {
    return type.isAssignableFrom(Tfr.class) ? Optional.of(now(job)) : peek(type);
  }

  /** Returns the TFR as the pixels are now. */
  public synchronized Datum now(Job job) {
    requireFit(image(), grid);
    ImageProcessor pixels = image().getProcessor();
    long fingerprint = TfrPixels.fingerprint(pixels);
    if (fingerprint == untouched) {
      return shown();
    }
    if (isOverview()) {
      throw new UndulaException(
          "'"
              + image().getTitle()
              + "' was edited, but it is only an overview, in which a pixel stands for many frames. "
              + "Undo the edit, open a part with Plugins > Undula > Building Blocks > TFR Image > Open Stretch, and edit that.");
    }
    if (edited == null || fingerprint != editedFingerprint) {
      Tfr tfr = TfrPixels.read(pixels, TfrDescription.of(original()).builder(), job);
      // An 8- or 16-bit image has lost the scale of the values, so its phase would describe another
      // signal.
      if (original().isComplex() && image().getBitDepth() == 32) {
        tfr = TfrPixels.withPhase(tfr, original()).inMemoryIfFits(job);
      }
      edited =
          Derivation.byHand(
                  "edit-pixels",
                  "edited pixels",
                  shown().origin().subject(),
                  List.of(shown()),
                  List.of(tfr))
              .outputs()
              .get(0);
      editedFingerprint = fingerprint;
    }
    job.note("The edited pixels of '" + image().getTitle() + "' were used.");
    return edited;
  }
}
