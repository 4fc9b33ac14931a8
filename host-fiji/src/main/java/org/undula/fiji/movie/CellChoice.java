package org.undula.fiji.movie;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Roi;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.movie.Movie;
import org.undula.movie.Regions;
import org.undula.movie.Traces;

/** What can make the members of an open movie: a label image, ROIs, a grid or the whole field. */
final class CellChoice {
  private static final String MANAGER = "ROI Manager";
  private static final String SELECTION = "selection";
  private static final String GRID = "grid of ";

  private final OpenStack movie;

  CellChoice(OpenStack movie) {
    this.movie = movie;
  }

  /**
   * Returns the choices, the likeliest first. Of several label images, that is the active or the
   * newest.
   */
  List<String> labels() {
    List<String> labels = new ArrayList<>();
    MovieInput.userImages().stream()
        .filter(
            other ->
                !other.image().equals(movie.image())
                    && other.hasSizeOf(movie)
                    && (other.count() == 1 || other.count() == movie.count())
                    && other.looksLikeLabels())
        .forEach(other -> labels.add(other.image().getTitle()));
    List<Roi> selected = Rois.find(Rois.SELECTION, movie.image(), Roi::isArea);
    if (!Rois.listed(Roi::isArea).isEmpty()) {
      labels.add(MANAGER);
    }
    if (!selected.isEmpty()) {
      labels.add(SELECTION);
    }
    labels.add(Traces.WHOLE_FIELD);
    Stream.of(8, 16, 32, 64)
        .filter(side -> side < movie.image().getWidth())
        .forEach(side -> labels.add(GRID + side));
    return labels;
  }

  /** Returns the regions of a choice, which may also be the title of any image, or any grid. */
  Optional<Regions> regions(String choice, Movie frames, Job job) {
    if (choice.equalsIgnoreCase(Traces.WHOLE_FIELD)) {
      return Optional.empty();
    }
    if (choice.matches(GRID + "\\d{1,6}")) {
      return Optional.of(
          Regions.grid(frames.scale(), Integer.parseInt(choice.substring(GRID.length()))));
    }
    if (choice.equalsIgnoreCase(MANAGER) || choice.equalsIgnoreCase(SELECTION)) {
      List<Roi> rois =
          Rois.find(
              choice.equalsIgnoreCase(MANAGER) ? Rois.MANAGER : Rois.SELECTION,
              movie.image(),
              Roi::isArea);
      if (rois.isEmpty()) {
        throw new UndulaException(
            "'" + movie.image().getTitle() + "' has no selection. Outline a cell first.");
      }
      return Optional.of(Rois.regions(rois, Rois.names(rois), movie));
    }
    ImagePlus image = WindowManager.getImage(choice);
    if (image == null) {
      throw new UndulaException(
          "cells is '"
              + choice
              + "', but no image has that title. Choose from "
              + String.join(", ", labels())
              + ".");
    }
    if (image.getBitDepth() == 24 || image.getNChannels() > 1) {
      throw new UndulaException(
          "'"
              + choice
              + "' has colours or channels, but a label image has one number for each pixel. Open the segmentation's masks.");
    }
    OpenStack labels = new OpenStack(image);
    return Optional.of(
        Regions.ofLabels(frames, labels.frames(), labels.scale(), labels.count(), job));
  }

  /**
   * Says which open label images were not offered, so that nobody takes the whole field for cells.
   */
  Optional<String> misfit() {
    return MovieInput.userImages().stream()
        .filter(other -> !other.hasSizeOf(movie) && other.looksLikeLabels())
        .findFirst()
        .map(
            other ->
                "'"
                    + other.image().getTitle()
                    + "' looks like a label image, but has "
                    + other.scale().size()
                    + ", and the movie has "
                    + movie.scale().size()
                    + ". Segment the movie at its own size.");
  }
}
