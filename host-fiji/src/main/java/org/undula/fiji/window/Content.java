package org.undula.fiji.window;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Plot;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.fiji.history.Datum;
import org.undula.fiji.history.Derivation;
import org.undula.fiji.history.History;
import org.undula.movie.Movie;

/** What an image or plot window holds beside its pixels: its data, and the steps behind it. */
public sealed class Content permits TfrContent {
  private static final String KEY = "undula.content";

  private final ImagePlus image;
  private final Datum shown;
  private volatile History history;

  Content(ImagePlus image, Datum shown, History history) {
    this.image = image;
    this.shown = shown;
    this.history = history;
  }

  /** Ties this to its image. */
  final void bind() {
    image.setProperty(KEY, this);
    image.setProp("Undula steps", history.toString());
  }

  /**
   * Returns the content of a window that Undula made, or of a copy or saved file of a TFR.
   *
   * @throws UndulaException if the image was a TFR and no longer fits its axes
   */
  public static Optional<Content> of(@Nullable ImagePlus image) {
    if (image == null) {
      return Optional.empty();
    }
    return bound(image).or(() -> TfrContent.adopt(image));
  }

  /** Returns whether an image is the user's own, such as a movie, and no picture of a result. */
  public static boolean isUsers(ImagePlus image) {
    try {
      return of(image)
          .map(content -> content.shown.data() instanceof Movie)
          .orElse(!(image.getProperty(Plot.PROPERTY_KEY) instanceof Plot));
    } catch (UndulaException changedTfr) {
      return false;
    }
  }

  /** ImageJ hands an image's properties on to some of its copies, which are not the same window. */
  static Optional<Content> bound(ImagePlus image) {
    return image.getProperty(KEY) instanceof Content content
            && content.image.getID() == image.getID()
        ? Optional.of(content)
        : Optional.empty();
  }

  /**
   * Returns the content of the active window, or throws an {@link UndulaException} if it has none.
   */
  public static Content active() {
    return of(WindowManager.getCurrentImage())
        .orElseThrow(
            () ->
                new UndulaException(
                    "The active window holds no data of Undula's. Click on a signal, a TFR or another result first."));
  }

  /** Returns the contents of all open windows, the newest first. */
  public static List<Content> all() {
    List<Content> contents = new ArrayList<>();
    for (int id : Objects.requireNonNullElse(WindowManager.getIDList(), new int[0])) {
      try {
        of(WindowManager.getImage(id)).ifPresent(content -> contents.add(0, content));
      } catch (UndulaException unusable) {
        // The user hears of it on choosing that window.
      }
    }
    return contents;
  }

  /** Returns the image. */
  public final ImagePlus image() {
    return image;
  }

  /** Returns the data that the window was made for. */
  public final Datum shown() {
    return shown;
  }

  /** Returns the steps behind the window, and what was added to it. */
  public final History history() {
    return history;
  }

  /** Adds a step whose results have no image of their own, such as ridges. */
  public final synchronized void add(Derivation step) {
    history = history.with(step);
    bind();
  }

  /**
   * Returns the window's own data if it is of the type, and otherwise the latest behind it. It does
   * not look at pixels.
   */
  public final Optional<Datum> peek(Class<?> type) {
    return type.isInstance(shown.data()) ? Optional.of(shown) : history.latest(type);
  }

  /** As {@link #peek}, but a TFR is as its pixels are now. */
  public Optional<Datum> take(Class<?> type, Job job) {
    return peek(type);
  }

  /** Returns all data behind the window. */
  public Stream<Datum> everything() {
    return history.data().stream();
  }

  /** Returns the {@link #history} with any edit of the pixels as its last step. */
  public final History historyNow(Job job) {
    Datum now = take(shown.data().getClass(), job).orElseThrow();
    return now.equals(shown) ? history : history.with(now.origin());
  }
}
