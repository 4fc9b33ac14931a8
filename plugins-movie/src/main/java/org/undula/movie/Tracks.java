package org.undula.movie;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Words;

/**
 * The cells of a label image with one frame or many. A tracker gives a cell one number throughout,
 * but a segmenter numbers each frame afresh, and its cells are then linked by their overlap.
 */
final class Tracks {
  /** Where more of the cells lie on one of another number, the numbers are not those of tracks. */
  private static final double MOST_RENUMBERED = 0.02;

  private static final double LEAST_OVERLAP = 0.5;
  private static final int MASK = 255;

  private static final class Track {
    final int[] first;
    final double[] sum = new double[2];
    int frames;

    Track(int[] first) {
      this.first = first;
    }
  }

  private final Movie.Frames labels;
  private final Scale scale;
  private final List<Map<Integer, Integer>> trackOfLabel = new ArrayList<>();
  private final Map<Integer, Track> tracks;
  private final Map<Integer, Integer> positions = new HashMap<>();
  private final boolean linked;

  Tracks(Movie.Frames labels, Scale scale, int frames, Job job) {
    this.labels = labels;
    this.scale = scale;
    Map<Integer, Track> numbered = new TreeMap<>();
    Map<Integer, Track> overlapping = new TreeMap<>();
    int[] lastLabel = new int[scale.pixels()];
    int[] lastTrack = new int[scale.pixels()];
    int renumbered = 0;
    int seen = 0;
    int highest = 0;
    for (int frame = 0; frame < frames; frame++) {
      job.progress(frame / (double) frames);
      Map<Integer, int[]> cells = cells(frame);
      Map<Integer, Integer> links = new HashMap<>();
      Set<Integer> continued = new HashSet<>();
      for (Map.Entry<Integer, int[]> cell : cells.entrySet()) {
        int label = cell.getKey();
        int before = commonest(lastLabel, cell.getValue());
        renumbered += before != 0 && before != label ? 1 : 0;
        seen++;
        int track = commonest(lastTrack, cell.getValue());
        if (track == 0 || !continued.add(track)) {
          track = frame == 0 ? label : highest + 1;
          highest = Math.max(highest, track);
        }
        links.put(label, track);
        add(numbered, label, cell.getValue());
        add(overlapping, track, cell.getValue());
      }
      // Tracks linger where they were, so that one survives a frame in which it was missed.
      Arrays.fill(lastLabel, 0);
      cells.forEach(
          (label, pixels) -> {
            int track = links.getOrDefault(label, 0);
            for (int pixel : pixels) {
              lastLabel[pixel] = label;
              lastTrack[pixel] = track;
            }
          });
      trackOfLabel.add(links);
    }
    if (seen == 0) {
      throw new UndulaException(
          "The label image is 0 everywhere, so it marks no cell. Segment the movie again.");
    }
    if (numbered.keySet().equals(Set.of(MASK))) {
      job.warn(
          "The labels hold only the value 255, as a mask does, so all that they mark is one member. To tell cells apart, number them, or make ROIs with Analyze Particles.");
    }
    linked = renumbered > MOST_RENUMBERED * seen;
    tracks = linked ? overlapping : numbered;
    tracks.keySet().forEach(number -> positions.put(number, positions.size()));
    if (linked) {
      job.warn(
          "The labels number the cells afresh in each frame, so they were linked by their overlap, and named as in the first frame. For cells that move far or divide, use a tracker such as TrackMate.");
    }
  }

  private void add(Map<Integer, Track> all, int number, int[] pixels) {
    Track track = all.computeIfAbsent(number, any -> new Track(pixels));
    double[] centre = Regions.centre(pixels, scale.width());
    track.sum[0] += centre[0];
    track.sum[1] += centre[1];
    track.frames++;
  }

  /** Returns the number that covers most of the pixels, or 0 (the vote of Boyer and Moore). */
  private static int commonest(int[] numbers, int[] pixels) {
    int leader = 0;
    int lead = 0;
    for (int pixel : pixels) {
      if (numbers[pixel] != 0) {
        leader = lead == 0 ? numbers[pixel] : leader;
        lead += numbers[pixel] == leader ? 1 : -1;
      }
    }
    int count = 0;
    for (int pixel : pixels) {
      count += numbers[pixel] == leader ? 1 : 0;
    }
    return count >= LEAST_OVERLAP * pixels.length ? leader : 0;
  }

  private Map<Integer, int[]> cells(int frame) {
    float[] image = new float[scale.pixels()];
    labels.read(0, frame, 0, scale.height(), image);
    Map<Integer, IntStream.Builder> found = new HashMap<>();
    for (int start = 0, end; start < image.length; start = end) {
      float value = image[start];
      end = start + 1;
      while (end < image.length && image[end] == value) {
        end++;
      }
      if (value > 0) {
        if (value != (int) value) {
          throw new UndulaException(
              "The labels hold the value "
                  + Words.number(value)
                  + ", but a label is a whole number. Give the segmentation's masks, not its probabilities.");
        }
        IntStream.range(start, end)
            .forEach(found.computeIfAbsent((int) value, any -> IntStream.builder()));
      }
    }
    Map<Integer, int[]> cells = new TreeMap<>();
    found.forEach((label, pixels) -> cells.put(label, pixels.build().toArray()));
    return cells;
  }

  List<String> names() {
    return tracks.keySet().stream().map(String::valueOf).toList();
  }

  int[][] firstPixels() {
    return tracks.values().stream().map(track -> track.first).toArray(int[][]::new);
  }

  double[][] places() {
    return tracks.values().stream()
        .map(track -> new double[] {track.sum[0] / track.frames, track.sum[1] / track.frames})
        .toArray(double[][]::new);
  }

  int[][] pixels(int frame) {
    int[][] pixels = new int[tracks.size()][0];
    cells(frame)
        .forEach(
            (label, own) ->
                pixels[
                        positions.getOrDefault(
                            linked ? trackOfLabel.get(frame).getOrDefault(label, label) : label,
                            0)] =
                    own);
    return pixels;
  }
}
