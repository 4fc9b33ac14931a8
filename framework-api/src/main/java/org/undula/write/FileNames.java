package org.undula.write;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Hands out names that are distinct, even where letter case is ignored, and safe on every system.
 */
public final class FileNames {
  /** Code points of four bytes each still leave room for a suffix within a name's 255 bytes. */
  private static final int MAX_LENGTH = 58;

  private static final Pattern UNSAFE = Pattern.compile("[^\\p{L}\\p{N}\\p{M} ._()+-]+");
  private static final Pattern DEVICE =
      Pattern.compile("(?i)(con|prn|aux|nul|com\\d|lpt\\d) *(\\..*)?");

  private final Set<String> taken = new HashSet<>();

  /** Starts with some names, including their extensions, that are never handed out. */
  public FileNames(Collection<String> reserved) {
    reserved.forEach(name -> taken.add(name.toLowerCase(Locale.ROOT)));
  }

  /** Returns the text as one harmless part of a path: not empty, not hidden, and no device. */
  public static String safe(String text) {
    String name = UNSAFE.matcher(text).replaceAll("_");
    try {
      name = Path.of(name).toString();
    } catch (InvalidPathException notInThisLocale) {
      name = name.replaceAll("\\P{ASCII}+", "_");
    }
    name =
        name.substring(
            0,
            name.offsetByCodePoints(
                0, Math.min(MAX_LENGTH, name.codePointCount(0, name.length()))));
    name = name.replaceAll("^[ ._+-]+|[ .]+$", "");
    return name.isEmpty() ? "unnamed" : DEVICE.matcher(name).matches() ? "_" + name : name;
  }

  /**
   * Returns a {@linkplain #safe safe} name with the extension, such as ".csv", numbered from 2 if
   * it is taken.
   */
  public String next(String text, String extension) {
    String stem = safe(text);
    String name = stem + extension;
    for (int number = 2; !taken.add(name.toLowerCase(Locale.ROOT)); number++) {
      name = stem + "-" + number + extension;
    }
    return name;
  }
}
