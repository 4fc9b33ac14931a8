package org.undula.movie.read;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.undula.UndulaException;
import org.undula.Units;
import org.undula.movie.Scale;

/** What ImageJ, OME-TIFF or tifffile says of a stack: its axes, its times and its calibration. */
final class Description {
  private static final Pattern ATTRIBUTE = Pattern.compile("(\\w+)=\"([^\"]*)\"");

  int channels = 1;
  int slices = 1;
  int frames;

  /** The axes C, Z and T, from the one that changes fastest. */
  String order = "CZT";

  /** The seconds between frames, or NaN. */
  double interval = Double.NaN;

  /** Whether the interval is the 1 s that software writes where it knows none. */
  boolean isPlaceholder;

  /** Each frame's own time, or none. */
  double[] seconds = {};

  double offset;
  double gain = 1;
  String valueUnit = "";
  Scale scale;

  /** Describes images of which nothing is stated. */
  Description(Plane first, int count) {
    frames = count;
    scale = Scale.ofPixels(first.width(), first.height());
  }

  /** Describes a TIFF, which may state more planes than it has pages. */
  static Description of(TiffFile tiff) {
    Description stack = new Description(tiff.pages.get(0), tiff.pages.size());
    String text = tiff.first.description();
    if (text.startsWith("ImageJ=") || text.startsWith("SCIFIO=")) {
      stack.readImageJ(text, tiff.first);
    } else if (text.contains("<OME")) {
      stack.readOme(text);
    } else {
      stack.readShape(text);
      if (tiff.first.first(TiffFile.RESOLUTION_UNIT, 0) == 3) {
        stack.calibrate(
            1e4 / tiff.first.ratio(TiffFile.X_RESOLUTION),
            1e4 / tiff.first.ratio(TiffFile.Y_RESOLUTION),
            "µm",
            0,
            0);
      }
    }
    if (stack.frames == 1) {
      // ImageJ calls the planes of a plain stack slices.
      stack.frames = stack.slices;
      stack.slices = 1;
    }
    if (stack.channels < 1
        || stack.slices < 1
        || stack.frames < 1
        || (double) stack.channels * stack.slices * stack.frames > 1e8
        || !stack.order.matches("(?=.*C)(?=.*Z)(?=.*T)...")) {
      throw new UndulaException(
          "Its description of its axes is damaged. Open it in Fiji and save it as TIFF.");
    }
    return stack;
  }

  int planes() {
    return channels * slices * frames;
  }

  int plane(int channel, int slice, int frame) {
    int index = 0;
    for (int axis = 2; axis >= 0; axis--) {
      index =
          switch (order.charAt(axis)) {
            case 'C' -> index * channels + channel;
            case 'Z' -> index * slices + slice;
            default -> index * frames + frame;
          };
    }
    return index;
  }

  private void readImageJ(String text, TiffFile.Tags tags) {
    Map<String, String> values = new HashMap<>();
    text.lines()
        .map(line -> line.split("=", 2))
        .filter(pair -> pair.length == 2)
        .forEach(pair -> values.put(pair[0], unescaped(pair[1].strip())));
    int images = (int) number(values, "images", frames);
    channels = (int) number(values, "channels", 1);
    slices = (int) number(values, "slices", 1);
    frames = (int) number(values, "frames", 1);
    if (channels == images || planes() != images) {
      // A plain stack that tifffile wrote has its planes as channels.
      channels = 1;
      slices = 1;
      frames = images;
    }
    setInterval(number(values, "finterval", Double.NaN), values.getOrDefault("tunit", ""));
    if (values.containsKey("unit")) {
      calibrate(
          1 / tags.ratio(TiffFile.X_RESOLUTION),
          1 / tags.ratio(TiffFile.Y_RESOLUTION),
          values.getOrDefault("unit", ""),
          number(values, "xorigin", 0),
          number(values, "yorigin", 0));
    }
    if (number(values, "cf", -1) == 0) {
      offset = number(values, "c0", 0);
      gain = number(values, "c1", 1);
      valueUnit = values.getOrDefault("vunit", "").replaceFirst("(?i)gray value", "");
    }
  }

  private void readOme(String text) {
    String image = text.split("</(\\w+:)?Pixels>", 2)[0];
    Map<String, String> pixels = elements(image, "Pixels").stream().findFirst().orElse(Map.of());
    int samples =
        (int)
            number(
                elements(image, "Channel").stream().findFirst().orElse(Map.of()),
                "SamplesPerPixel",
                1);
    channels = Math.max(1, (int) number(pixels, "SizeC", 1) / Math.max(1, samples));
    slices = (int) number(pixels, "SizeZ", 1);
    frames = (int) number(pixels, "SizeT", frames);
    order = pixels.getOrDefault("DimensionOrder", "XYCZT").replace("XY", "");
    setInterval(
        number(pixels, "TimeIncrement", Double.NaN), pixels.getOrDefault("TimeIncrementUnit", ""));
    calibrate(
        number(pixels, "PhysicalSizeX", Double.NaN),
        number(pixels, "PhysicalSizeY", Double.NaN),
        pixels.getOrDefault("PhysicalSizeXUnit", "µm").replaceFirst("&#(181|x[bB]5);", "µ"),
        0,
        0);
    Map<Double, Double> stamps = new TreeMap<>();
    for (Map<String, String> plane : elements(image, "Plane")) {
      stamps.putIfAbsent(
          number(plane, "TheT", 0),
          number(plane, "DeltaT", Double.NaN) * secondsOf(plane.getOrDefault("DeltaTUnit", "s")));
    }
    double[] times = stamps.values().stream().mapToDouble(Double::doubleValue).toArray();
    if (times.length == frames
        && frames > 1
        && IntStream.range(1, frames).allMatch(i -> times[i] > times[i - 1])) {
      seconds = times;
    }
  }

  /**
   * Reads tifffile's shape. Of two axes before y and x, the first is time unless they are named.
   */
  private void readShape(String text) {
    Matcher shape =
        Pattern.compile("\"shape\": \\[(\\d{1,8}), (\\d{1,8}), \\d+, \\d+").matcher(text);
    if (shape.find() && Long.parseLong(shape.group(1)) * Long.parseLong(shape.group(2)) == frames) {
      boolean timeFirst = !text.matches("(?s).*\"axes\": \".T.*");
      int other = Integer.parseInt(shape.group(timeFirst ? 2 : 1));
      boolean deep = text.matches("(?s).*\"axes\": \".?Z.*");
      frames /= other;
      channels = deep ? 1 : other;
      slices = deep ? other : 1;
      order = timeFirst ? "CZT" : "TCZ";
    }
  }

  private void setInterval(double value, String unit) {
    isPlaceholder = value == 1 && unit.isEmpty();
    interval = value > 0 && !isPlaceholder ? value * secondsOf(unit) : Double.NaN;
  }

  private static double secondsOf(String unit) {
    return unit.isEmpty() ? 1 : Units.tryParse("1" + unit, "s").orElse(Double.NaN);
  }

  private void calibrate(double width, double height, String unit, double xOrigin, double yOrigin) {
    if (width > 0 && Double.isFinite(width)) {
      scale =
          new Scale(
              scale.width(),
              scale.height(),
              width,
              height > 0 && Double.isFinite(height) ? height : width,
              unit,
              xOrigin,
              yOrigin);
    }
  }

  private static List<Map<String, String>> elements(String xml, String name) {
    return Pattern.compile("<(?:\\w+:)?" + name + "\\s[^>]*>")
        .matcher(xml)
        .results()
        .map(
            element ->
                ATTRIBUTE
                    .matcher(element.group())
                    .results()
                    .collect(
                        Collectors.toMap(
                            found -> found.group(1), found -> found.group(2), (one, other) -> one)))
        .toList();
  }

  private static String unescaped(String text) {
    return Pattern.compile("\\\\u(\\p{XDigit}{4})")
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  private static double number(Map<String, String> values, String key, double otherwise) {
    try {
      return Double.parseDouble(values.getOrDefault(key, ""));
    } catch (NumberFormatException absent) {
      return otherwise;
    }
  }
}
