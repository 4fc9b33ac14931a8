package org.undula.write;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.undula.UndulaException;
import org.undula.figure.FigureFormat;
import org.undula.figure.FigureStyle;

/** What to write beyond the standard files, and what to record with them. */
public final class SaveOptions {
  /** The extra that writes the TFR as text too. */
  public static final String TFR_CSV = "tfr.csv";

  /** The extra that writes every frame of a TFR, however large it is. */
  public static final String TFR_FULL = "tfr.full";

  /** The extra that writes the signal and each component as sound. */
  public static final String WAV = "wav";

  /** The extra that writes the complex TFR for NumPy, and for a later run. */
  public static final String TFR_COMPLEX = "tfr.npz";

  /** The extra that writes the complex TFR for MATLAB. */
  public static final String TFR_MAT = "tfr.mat";

  /** A figure's style is kept as extras that start with this. */
  private static final String STYLE = "style.";

  private final Set<String> extras;
  private final String source;
  private final String fingerprint;

  private SaveOptions(Set<String> extras, String source, String fingerprint) {
    this.extras = Set.copyOf(extras);
    this.source = source;
    this.fingerprint = fingerprint;
  }

  /** Returns the options for the standard files alone. */
  public static SaveOptions defaults() {
    return new SaveOptions(Set.of(), "", "");
  }

  /**
   * Returns these options with one more extra, such as {@link #TFR_CSV}. A plugin's writer may know
   * others.
   */
  public SaveOptions with(String extra) {
    return new SaveOptions(
        Stream.concat(extras.stream(), Stream.of(extra)).collect(Collectors.toSet()),
        source,
        fingerprint);
  }

  /**
   * Returns the options that a command line's {@code --tfr} and {@code --wav} ask for.
   *
   * @throws UndulaException for a form other than "csv", "complex", "mat", "full" and "tif", which
   *     is always written
   */
  public static SaveOptions of(List<String> tfrForms, boolean wav) {
    SaveOptions options = wav ? defaults().with(WAV) : defaults();
    for (String form : tfrForms) {
      options =
          switch (form.toLowerCase(Locale.ROOT)) {
            case "csv" -> options.with(TFR_CSV);
            case "full" -> options.with(TFR_FULL);
            case "complex", "npz" -> options.with(TFR_COMPLEX);
            case "mat" -> options.with(TFR_MAT);
            case "tif", "tiff" -> options;
            default ->
                throw new UndulaException(
                    "--tfr is '"
                        + form
                        + "'. Give csv, complex, mat or full, with commas between.");
          };
    }
    return options;
  }

  /**
   * Returns these options with the figure in more formats. The extra of each is its file's name.
   *
   * @throws UndulaException for a format other than "svg", "pdf" and "png", which is always written
   */
  public SaveOptions withFigures(List<String> formats) {
    SaveOptions options = this;
    for (String format : formats) {
      FigureFormat known = FigureFormat.named(format);
      options = known == FigureFormat.PNG ? options : options.with("figure." + known.ending());
    }
    return options;
  }

  /** Returns these options with the style of the main figure. */
  public SaveOptions withStyle(FigureStyle style) {
    return new SaveOptions(
        Stream.concat(
                extras.stream().filter(extra -> !extra.startsWith(STYLE)),
                style.settings().entrySet().stream().map(setting -> STYLE + setting))
            .collect(Collectors.toSet()),
        source,
        fingerprint);
  }

  /** Returns the style of the main figure. */
  public FigureStyle style() {
    return FigureStyle.of(
        extras.stream()
            .filter(extra -> extra.startsWith(STYLE) && extra.contains("="))
            .map(extra -> extra.substring(STYLE.length()).split("=", 2))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
  }

  /** Returns whether an extra is asked for. */
  public boolean wants(String extra) {
    return extras.contains(extra);
  }

  /** Returns the extras in alphabetical order. */
  public List<String> extras() {
    return extras.stream().sorted().toList();
  }

  /**
   * Returns these options with the place to record for the input, where a local copy of it was
   * read.
   */
  public SaveOptions withSource(String location) {
    return new SaveOptions(extras, location, fingerprint);
  }

  /** Returns the place to record for an input that was read from this file. */
  public String sourceOf(Path file) {
    return source.isEmpty() ? file.toString() : source;
  }

  /**
   * Returns these options with a mark of what was asked for, by which a later run knows finished
   * work.
   */
  public SaveOptions withFingerprint(String mark) {
    return new SaveOptions(extras, source, mark);
  }

  /** Returns that mark, which is empty if none was given. */
  public String fingerprint() {
    return fingerprint;
  }

  /** Returns whether each member of a study is to get its files and TFR, however many there are. */
  public boolean wantsEveryMember() {
    return wants(TFR_CSV) || wants(TFR_FULL);
  }
}
