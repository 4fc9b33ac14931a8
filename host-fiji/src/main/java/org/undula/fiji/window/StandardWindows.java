package org.undula.fiji.window;

import ij.IJ;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.scijava.Priority;
import org.scijava.plugin.Plugin;
import org.undula.Selection;
import org.undula.data.Data;
import org.undula.data.Episodes;
import org.undula.data.Ridges;
import org.undula.data.Tfr;
import org.undula.data.TimeSeries;
import org.undula.figure.Figure;
import org.undula.figure.Panel;
import org.undula.fiji.history.Datum;
import org.undula.fiji.history.Derivation;
import org.undula.fiji.history.History;
import org.undula.kind.DataKind;
import org.undula.kind.Shown;

/** The windows of Undula's own data, and of any kind that declares panels or a table. */
public final class StandardWindows {
  private StandardWindows() {}

  /** A calibrated image. */
  @Plugin(type = DataWindow.class, priority = Priority.LOW)
  public static final class OfTfr implements DataWindow {
    @Override
    public boolean shows(Data data) {
      return data instanceof Tfr;
    }

    @Override
    public Optional<Content> open(Datum datum, History history, Presenter presenter) {
      TfrContent content =
          TfrContent.create(
              titleOf(((Tfr) datum.data()).name(), datum), datum, history, presenter.job());
      Presenter.open(content.image());
      return Optional.of(content);
    }
  }

  /** A plot for each unit. */
  @Plugin(type = DataWindow.class, priority = Priority.LOW)
  public static final class OfSeries implements DataWindow {
    @Override
    public boolean shows(Data data) {
      return data instanceof TimeSeries;
    }

    @Override
    public Optional<Content> open(Datum datum, History history, Presenter presenter) {
      return Plots.show(titleOf(datum.origin().id(), datum), datum, history, presenter.job());
    }
  }

  /** A colour image. */
  @Plugin(type = DataWindow.class, priority = Priority.LOW)
  public static final class OfFigure implements DataWindow {
    @Override
    public boolean shows(Data data) {
      return data instanceof Figure;
    }

    @Override
    public Optional<Content> open(Datum datum, History history, Presenter presenter) {
      return Optional.of(presenter.showFigure("Figure of ", (Figure) datum.data(), datum, history));
    }
  }

  /** A table of episodes. */
  @Plugin(type = DataWindow.class, priority = Priority.LOW)
  public static final class OfEpisodes implements DataWindow {
    @Override
    public boolean shows(Data data) {
      return data instanceof Episodes;
    }

    @Override
    public Optional<Content> open(Datum datum, History history, Presenter presenter) {
      Tables.show("Episodes of " + datum.origin().subject(), ((Episodes) datum.data()).table());
      IJ.showStatus(datum.data().toString());
      return Optional.empty();
    }
  }

  /** What the data's kinds declare. Ridges are drawn on their TFR instead. */
  @Plugin(type = DataWindow.class, priority = Priority.VERY_LOW)
  public static final class OfKind implements DataWindow {
    @Override
    public boolean shows(Data data) {
      return !(data instanceof Ridges) && !DataKind.of(data.getClass()).isEmpty();
    }

    @Override
    public Optional<Content> open(Datum datum, History history, Presenter presenter) {
      List<Panel> panels = new ArrayList<>();
      Selection selection = Selection.of(History.of(datum.origin()).toResult());
      for (DataKind<?> kind : DataKind.of(datum.data().getClass())) {
        Shown<?> shown = Shown.of(kind, new Selection.Entry<>("", datum.data()), selection);
        shown
            .table()
            .ifPresent(
                table -> Tables.show(table.name() + " of " + datum.origin().subject(), table));
        panels.addAll(shown.panels());
      }
      return panels.isEmpty()
          ? Optional.empty()
          : Optional.of(presenter.showFigure("Figure of ", Figure.of("", panels), datum, history));
    }
  }

  private static String titleOf(String what, Datum datum) {
    Derivation origin = datum.origin();
    return origin.isFirst() ? origin.subject() : what + " of " + origin.subject();
  }
}
