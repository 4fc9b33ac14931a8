package org.undula.dsp.kernel;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Filters that share the spectra of some segments of a signal. Threads may share them. Internal.
 *
 * <p>Each segment has a spectrum for each of its phases, and bin k of it is at {@code ((k -
 * lowestBin) * segments + segment) * phases + phase}. The product with a filter is folded to {@link
 * #length} bins, and value j of its inverse transform is point {@code j * phases + phase} of the
 * segment. The points within a margin of either end are left out.
 */
public final class Filters {
  /** A filter's gains from bin {@code from} on. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  public record Response(int from, float[] gains) {}

  /** Takes the output of a filter. */
  @FunctionalInterface
  public interface Sink {
    /** The points start at {@code offset}, and are overwritten after the call. */
    void accept(int row, float[] real, float[] imaginary, int offset);
  }

  private final List<Response> responses;
  private final int lowestBin;
  private final int points;
  private final int phases;
  private final int segments;
  private final int margin;
  private final Map<Integer, Response[]> interleaved = new ConcurrentHashMap<>();

  /**
   * Describes the filters and their segments.
   *
   * @param points the points in a segment, a power of two
   * @param phases a power of two up to 8
   * @param margin an odd multiple of 4
   */
  public Filters(
      List<Response> responses, int lowestBin, int points, int phases, int segments, int margin) {
    this.responses = List.copyOf(responses);
    this.lowestBin = lowestBin;
    this.points = points;
    this.phases = phases;
    this.segments = segments;
    this.margin = margin;
  }

  /** Returns the number of filters. */
  public int rows() {
    return responses.size();
  }

  Response response(int row) {
    return responses.get(row);
  }

  /**
   * Returns the filters in sets of {@code width}, each as one response with that many gains side by
   * side for each bin.
   */
  public Response[] interleaved(int width) {
    return interleaved.computeIfAbsent(width, this::interleave);
  }

  private Response[] interleave(int width) {
    Response[] sets = new Response[(rows() - 1) / width + 1];
    for (int set = 0; set < sets.length; set++) {
      List<Response> members = responses.subList(set * width, Math.min(rows(), (set + 1) * width));
      int from = members.stream().mapToInt(Response::from).min().orElseThrow();
      int to = members.stream().mapToInt(row -> row.from + row.gains.length).max().orElseThrow();
      float[] gains = new float[(to - from) * width];
      for (int lane = 0; lane < members.size(); lane++) {
        Response row = members.get(lane);
        for (int k = 0; k < row.gains.length; k++) {
          gains[(row.from - from + k) * width + lane] = row.gains[k];
        }
      }
      sets[set] = new Response(from, gains);
    }
    return sets;
  }

  /** Returns the first bin of the spectra. */
  public int lowestBin() {
    return lowestBin;
  }

  /** Returns the length of each inverse transform. */
  public int length() {
    return points / phases;
  }

  /** Returns the transforms into which a segment is dealt out. */
  public int phases() {
    return phases;
  }

  /** Returns the number of segments. */
  public int segments() {
    return segments;
  }

  /** Returns the points that are left out at either end of a segment. */
  public int margin() {
    return margin;
  }

  /** Returns the points that a segment gives. */
  public int valid() {
    return points - 2 * margin;
  }
}
