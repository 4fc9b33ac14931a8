package org.undula.movie.read;

import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.movie.Regions;
import org.undula.movie.Scale;

/** Reads ImageJ's RoiSet.zip, or a single .roi file. */
final class RoiFile {
  private static final int LONGEST = 1 << 26;
  private static final int COORDINATES = 64;
  private static final int SUB_PIXEL = 128;
  private static final int RECTANGLE = 1;
  private static final int OVAL = 2;
  private static final int POINTS = 10;
  private static final Set<Integer> POLYGONS = Set.of(0, 7, 8);

  /** ImageJ counts a pixel whose middle lies on an outline to the area on its left. */
  private static final double MIDDLE = 0.5 - 1e-6;

  private RoiFile() {}

  static Regions read(Path file, Scale scale, Job job) throws IOException {
    Map<String, byte[]> stored = new LinkedHashMap<>();
    if (String.valueOf(file.getFileName()).matches("(?is).*\\.zip")) {
      try (ZipFile zip = new ZipFile(file.toFile())) {
        for (ZipEntry entry :
            zip.stream()
                .filter(
                    each ->
                        each.getName().endsWith(".roi") && !each.getName().startsWith("__MACOSX"))
                .toList()) {
          try (InputStream in = zip.getInputStream(entry)) {
            stored.put(entry.getName(), in.readNBytes(LONGEST));
          }
        }
      }
    } else {
      try (InputStream in = Files.newInputStream(file)) {
        stored.put(String.valueOf(file.getFileName()), in.readNBytes(LONGEST));
      }
    }
    List<String> names = new ArrayList<>();
    List<int[]> pixels = new ArrayList<>();
    List<String> lines = new ArrayList<>();
    stored.forEach(
        (entry, bytes) -> {
          String name = entry.replaceFirst("\\.roi$", "");
          try {
            Optional<Shape> area = area(ByteBuffer.wrap(bytes));
            (area.isPresent() ? names : lines).add(name);
            area.ifPresent(shape -> pixels.add(inside(shape, scale)));
          } catch (IndexOutOfBoundsException
              | BufferUnderflowException
              | IllegalArgumentException
              | java.awt.geom.IllegalPathStateException damage) {
            throw new UndulaException(
                entry + " is no intact ROI of ImageJ. Save the ROIs again from the ROI Manager.",
                damage);
          }
        });
    if (names.isEmpty()) {
      throw new UndulaException(
          file.getFileName()
              + " holds no ROI with an area. Outline the cells, add them to the ROI Manager and save them.");
    }
    if (!lines.isEmpty()) {
      job.warn(
          "Lines have no area, so these ROIs were left out: " + String.join(", ", lines) + ".");
    }
    return Regions.of(scale, names, pixels);
  }

  private static Optional<Shape> area(ByteBuffer roi) {
    if (roi.getInt(0) != 0x496f7574) {
      throw new IllegalArgumentException("It does not start with Iout.");
    }
    int type = roi.get(6);
    int top = roi.getShort(8);
    int left = roi.getShort(10);
    int height = roi.getShort(12) - top;
    int width = roi.getShort(14) - left;
    if (roi.getInt(36) > 0) {
      return Optional.of(composite(roi.slice(COORDINATES, 4 * roi.getInt(36))));
    }
    if (type == RECTANGLE) {
      return Optional.of(
          new RoundRectangle2D.Double(
              left, top, width, height, roi.getShort(54), roi.getShort(54)));
    }
    if (type == OVAL) {
      return Optional.of(new Ellipse2D.Double(left, top, width, height));
    }
    if (type != POINTS && !POLYGONS.contains(type)) {
      return Optional.empty();
    }
    int count = roi.getChar(16) > 0 ? roi.getChar(16) : roi.getInt(18);
    boolean fine = (roi.getShort(50) & SUB_PIXEL) != 0 && roi.getShort(4) >= 222;
    Path2D path = new Path2D.Double(type == POINTS ? Path2D.WIND_NON_ZERO : Path2D.WIND_EVEN_ODD);
    for (int i = 0; i < count; i++) {
      double x =
          fine
              ? roi.getFloat(COORDINATES + 4 * (count + i))
              : (double) left + roi.getShort(COORDINATES + 2 * i);
      double y =
          fine
              ? roi.getFloat(COORDINATES + 4 * (2 * count + i))
              : (double) top + roi.getShort(COORDINATES + 2 * (count + i));
      if (type == POINTS) {
        path.append(new Rectangle2D.Double(Math.floor(x + 0.5), Math.floor(y + 0.5), 1, 1), false);
      } else if (i == 0) {
        path.moveTo(x, y);
      } else {
        path.lineTo(x, y);
      }
    }
    return Optional.of(path);
  }

  private static Shape composite(ByteBuffer in) {
    Path2D path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    while (in.hasRemaining()) {
      switch ((int) in.getFloat()) {
        case 0 -> path.moveTo(in.getFloat(), in.getFloat());
        case 1 -> path.lineTo(in.getFloat(), in.getFloat());
        case 2 -> path.quadTo(in.getFloat(), in.getFloat(), in.getFloat(), in.getFloat());
        case 3 ->
            path.curveTo(
                in.getFloat(),
                in.getFloat(),
                in.getFloat(),
                in.getFloat(),
                in.getFloat(),
                in.getFloat());
        default -> path.closePath();
      }
    }
    return path;
  }

  private static int[] inside(Shape shape, Scale scale) {
    Rectangle box = shape.getBounds().intersection(new Rectangle(scale.width(), scale.height()));
    IntStream.Builder pixels = IntStream.builder();
    for (int y = box.y; y < box.y + box.height; y++) {
      for (int x = box.x; x < box.x + box.width; x++) {
        if (shape.contains(x + MIDDLE, y + 0.5)) {
          pixels.add(y * scale.width() + x);
        }
      }
    }
    return pixels.build().toArray();
  }
}
