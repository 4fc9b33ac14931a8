package org.undula.ridge.rrp;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Basins that touch, merged into zones. A zone is numbered after one of its portions.
 *
 * <p>Where there is little noise the basins of neighbouring modes touch too. So, unlike in the
 * paper, zones that run side by side for more than two window deviations are kept apart.
 */
final class Zones {
  private final Plane plane;
  private final int[] basins;
  private final int[] parent;
  private final int[] firstFrame;
  private final int[] lastFrame;
  private final double[] energy;

  Zones(Plane plane, Portions portions, int[] basins, RrpSettings settings) {
    this.plane = plane;
    this.basins = basins;
    parent = IntStream.range(0, portions.count()).toArray();
    firstFrame = new int[parent.length];
    lastFrame = new int[parent.length];
    Arrays.fill(firstFrame, plane.frames);
    for (int frame = 0; frame < plane.frames; frame++) {
      for (Portions.Peak peak : portions.at(frame)) {
        firstFrame[peak.portion()] = Math.min(firstFrame[peak.portion()], frame);
        lastFrame[peak.portion()] = frame;
      }
    }
    double longestOverlap = Math.min(2 * settings.spreadFrames(), plane.frames / 2.0);
    for (Contact contact : contacts()) {
      merge(root(contact.low), root(contact.high), longestOverlap);
    }
    Arrays.setAll(parent, this::root);
    energy = new double[parent.length];
    for (int cell = 0; cell < basins.length; cell++) {
      if (basins[cell] != Portions.NONE) {
        energy[parent[basins[cell]]] += plane.amplitude[cell];
      }
    }
  }

  /** The zone of a portion. */
  int of(int portion) {
    return parent[portion];
  }

  /** The portion in whose basin a fractional bin lies, or {@link Portions#NONE}. */
  int basinAt(int frame, double position) {
    long bin = Math.round(position);
    return bin < 0 || bin >= plane.bins ? Portions.NONE : basins[frame * plane.bins + (int) bin];
  }

  /**
   * The zones that a frame meets, the most energetic first, each with its strongest bin in that
   * frame.
   */
  List<Meeting> metBy(int frame) {
    Map<Integer, Integer> strongest = new TreeMap<>();
    int start = frame * plane.bins;
    for (int bin = 0; bin < plane.bins; bin++) {
      if (basins[start + bin] != Portions.NONE) {
        strongest.merge(
            parent[basins[start + bin]],
            bin,
            (a, b) -> plane.amplitude[start + b] > plane.amplitude[start + a] ? b : a);
      }
    }
    return strongest.entrySet().stream()
        .map(entry -> new Meeting(entry.getKey(), entry.getValue()))
        .sorted(Comparator.comparingDouble(meeting -> -energy[meeting.zone]))
        .toList();
  }

  record Meeting(int zone, int bin) {}

  private record Contact(int low, int high) {}

  /** The pairs of basins that touch, those with the most amplitude along their border first. */
  private List<Contact> contacts() {
    Map<Contact, Double> strength = new LinkedHashMap<>();
    for (int cell = 0; cell < basins.length; cell++) {
      if (basins[cell] != Portions.NONE) {
        if ((cell + 1) % plane.bins != 0) {
          touch(cell, cell + 1, strength);
        }
        if (cell < basins.length - plane.bins) {
          touch(cell, cell + plane.bins, strength);
        }
      }
    }
    return strength.entrySet().stream()
        .sorted(Map.Entry.<Contact, Double>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .toList();
  }

  private void touch(int cell, int neighbour, Map<Contact, Double> strength) {
    int a = basins[cell];
    int b = basins[neighbour];
    if (b != Portions.NONE && a != b) {
      strength.merge(
          new Contact(Math.min(a, b), Math.max(a, b)), (double) plane.amplitude[cell], Double::sum);
    }
  }

  private void merge(int a, int b, double longestOverlap) {
    if (a != b
        && Math.min(lastFrame[a], lastFrame[b]) - Math.max(firstFrame[a], firstFrame[b])
            <= longestOverlap) {
      parent[b] = a;
      firstFrame[a] = Math.min(firstFrame[a], firstFrame[b]);
      lastFrame[a] = Math.max(lastFrame[a], lastFrame[b]);
    }
  }

  private int root(int portion) {
    int root = portion;
    while (parent[root] != root) {
      parent[root] = parent[parent[root]];
      root = parent[root];
    }
    return root;
  }
}
