package org.undula.movie;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.undula.movie.Scenes.UNDULA;
import static org.undula.movie.Scenes.assertRefused;
import static org.undula.movie.Scenes.film;

import java.util.List;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.undula.Job;

class TracesTest {
  /** The left column is a cell, on a background that rises. Its second channel is steady. */
  private static final Movie CELL =
      film(
          4,
          2,
          20,
          0,
          (x, y, t) -> t + (x == 0 ? (t == 5 ? 30 : 10) : 0),
          (x, y, t) -> x == 0 ? 8 : 3);

  private static double atPeak(String step) {
    return UNDULA
        .run(step, CELL, Regions.of(CELL.scale(), List.of("cell"), List.of(new int[] {0, 4})))
        .signal()
        .only()
        .get(5);
  }

  private static Regions labels(Movie movie, Movie labels, Job job) {
    return Regions.ofLabels(
        movie,
        (channel, frame, firstRow, rows, into) -> labels.read(frame, firstRow, rows, into),
        labels.scale(),
        labels.time().size(),
        job);
  }

  @Test
  void backgroundDffAndRatioFollowTheirDefinitions() {
    assertEquals(35, atPeak("traces"));
    assertEquals(30, atPeak("traces background=outside"));
    assertEquals(30, atPeak("traces background=darkest"));
    assertEquals(2, atPeak("traces background=outside measure=dff"));
    assertEquals(6, atPeak("traces background=outside over=2"));
    assertRefused("no channel 3", () -> atPeak("traces over=3"));
  }

  @Test
  void cellsThatAreNumberedAfreshInEachFrameAreFollowed() {
    Movie movie = film(20, 1, 4, 0, (x, y, t) -> x);
    Job job = Job.create();
    Regions cells =
        labels(
            movie,
            film(
                20,
                1,
                4,
                0,
                (x, y, t) -> x >= t && x < t + 5 ? 1 + t % 2 : x >= 15 ? 2 - t % 2 : 0),
            job);
    double[][] means = Traces.means(movie, cells, job);
    assertArrayEquals(new double[] {2, 3, 4, 5}, means[0]);
    assertArrayEquals(new double[] {17, 17, 17, 17}, means[1]);
    assertArrayEquals(new double[] {4, 17.5}, cells.places().columns().get(0).toArray());
    assertTrue(job.warnings().get(0).contains("linked by their overlap"));
  }

  @Test
  void labelsThatDoNotFitAreRefused() {
    assertRefused(
        "5 x 2 pixels", () -> labels(CELL, film(5, 2, 20, 0, (x, y, t) -> 1), Job.create()));
    assertRefused("3 frames", () -> labels(CELL, film(4, 2, 3, 0, (x, y, t) -> 1), Job.create()));
    assertRefused(
        "probabilities", () -> labels(CELL, film(4, 2, 20, 0, (x, y, t) -> 0.5), Job.create()));
  }

  @Test
  void framesAtUnevenTimesAreInterpolatedAndALongGapStaysMissing() {
    double[] seconds = {0, 1.2, 2, 2.8, 4, 10, 11, 12};
    Movie movie =
        Movie.atTimes(
            (channel, frame, firstRow, rows, into) -> into[0] = (float) (3 * seconds[frame]),
            Scale.ofPixels(1, 1),
            seconds);
    assertEquals(3, movie.frame(1)[0], 1e-5);
    assertEquals(Float.NaN, movie.frame(7)[0]);
    assertEquals(33, movie.frame(11)[0], 1e-5);
  }

  @Test
  void anImgLib2ImageGoesInAndComesOut() {
    Movie movie =
        Movie.of(ArrayImgs.floats(new float[] {1, 2, 3, Float.NaN, 5, 6, 7, 8}, 2, 2, 2), 10);
    assertEquals(6, movie.image().getAt(1, 0, 1).get());
    assertEquals(2, movie.binned(2).frame(0)[0]);
  }
}
