package org.undula.fiji.explorer;

import ij.ImagePlus;
import ij.gui.ImageCanvas;
import java.awt.BorderLayout;
import java.awt.EventQueue;
import java.awt.Insets;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseListener;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.swing.ImageIcon;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.SwingConstants;
import org.jspecify.annotations.Nullable;
import org.undula.Job;
import org.undula.Result;
import org.undula.figure.Drawing;
import org.undula.figure.FigureStyle;
import org.undula.figure.Panel;
import org.undula.fiji.history.History;
import org.undula.fiji.movie.ColourCells;
import org.undula.fiji.movie.MovieOverlay;
import org.undula.fiji.movie.OpenStack;
import org.undula.fiji.movie.PhaseMovie;
import org.undula.fiji.window.Theme;
import org.undula.movie.CellMaps;
import org.undula.movie.Movie;
import org.undula.movie.Regions;

/**
 * Ties the explorer to a movie. A click on the movie, on a map, on a row of the raster or on a row
 * of a table lights that cell or pixel up in the movie and shows its {@link Closeup}.
 */
@SuppressWarnings("serial") // A window is never serialised.
final class Inspector extends JPanel {
  private static final int WIDTH = 400;
  private static final String HINT =
      "Click a cell or a pixel in the movie or the map, or a row of the raster or the table.";

  private final Session session;
  private final Movie movie;
  private final Optional<Regions> regions;
  private final Consumer<String> onCell;
  private final JTextArea words = new JTextArea(HINT, 3, 20);
  private final JLabel picture = new JLabel();
  private final JComboBox<String> measures = new JComboBox<>();
  private final JPanel foot = new JPanel();
  private final Worker looking;
  private final Worker colouring;
  private final MouseListener clicks =
      new MouseAdapter() {
        @Override
        public void mousePressed(MouseEvent event) {
          if (event.getButton() == MouseEvent.BUTTON1
              && event.getSource() instanceof ImageCanvas canvas) {
            ImagePlus image = canvas.getImage();
            pick(
                canvas.offScreenX(event.getX()),
                canvas.offScreenY(event.getY()),
                (image.getNFrames() > 1 ? image.getFrame() : image.getSlice()) - 1);
          }
        }
      };
  private Runnable again = () -> {};
  private @Nullable Result shown;
  private boolean filling;

  /** Creates the panel, which tells a listener the name of each cell that is picked. */
  Inspector(Session session, Movie movie, Consumer<String> onCell) {
    super(new BorderLayout());
    this.session = session;
    this.movie = movie;
    this.onCell = onCell;
    regions = session.input(Regions.class);
    looking = new Worker("undula-explorer-closeup", session::complain);
    colouring = new Worker("undula-explorer-overlay", session::complain);
    words.setName("closeup");
    words.setEditable(false);
    words.setFocusable(false);
    words.setLineWrap(true);
    words.setWrapStyleWord(true);
    words.setMargin(new Insets(6, 6, 6, 6));
    picture.setName("closeup picture");
    picture.setVerticalAlignment(SwingConstants.TOP);
    measures.setName("colour by");
    measures.setFocusable(false);
    measures.setPrototypeDisplayValue("0".repeat(14));
    measures.addActionListener(
        event -> {
          if (!filling && measures.getSelectedItem() instanceof String measure) {
            colouring.replace(job -> ColourCells.colour(session.history(), measure));
          }
        });
    foot.add(new JLabel("Colour by"));
    foot.add(measures);
    foot.add(
        StepsView.button(
            "Phase movie",
            "Opens a movie of the cells' phases.",
            () -> looking.replace(job -> PhaseMovie.open(session.history()))));
    foot.setVisible(false);
    add(words, BorderLayout.NORTH);
    add(picture, BorderLayout.CENTER);
    add(foot, BorderLayout.SOUTH);
    setPreferredSize(Theme.size(WIDTH, 400));
    canvas().ifPresent(canvas -> canvas.addMouseListener(clicks));
  }

  private Optional<ImageCanvas> canvas() {
    return OpenStack.imageOf(movie).map(ImagePlus::getCanvas);
  }

  /** Lets go of the movie's window. Its colours stay. */
  void close() {
    looking.cancel();
    canvas().ifPresent(canvas -> canvas.removeMouseListener(clicks));
    MovieOverlay.dim(movie);
  }

  /** Puts a new result on the movie, and renews the close-up. */
  void show(Result result) {
    if (result.equals(shown)) {
      return;
    }
    shown = result;
    Object chosen = measures.getSelectedItem();
    colouring.replace(
        job -> {
          History history = session.history(result);
          Optional<CellMaps> cells = CellMaps.of(result);
          List<String> names = cells.map(CellMaps::measures).orElse(List.of());
          if (chosen instanceof String measure && names.contains(measure)) {
            ColourCells.colour(history, measure);
          } else {
            MovieOverlay.show(result, history);
          }
          EventQueue.invokeLater(
              () -> {
                filling = true;
                measures.removeAllItems();
                names.forEach(measures::addItem);
                measures.setSelectedItem(chosen);
                measures.setSelectedIndex(
                    names.isEmpty() ? -1 : Math.max(0, measures.getSelectedIndex()));
                filling = false;
                foot.setVisible(!names.isEmpty() && canvas().isPresent());
              });
        });
    again.run();
  }

  /** Picks what a click on the explorer's picture has hit. */
  void pick(Drawing.Place place, Point2D pixel) {
    Panel panel = place.panel();
    double down = (pixel.getY() - place.box().getY()) / place.box().getHeight();
    if (panel.kind() == Panel.Kind.RASTER) {
      pick(
          panel
              .channels()
              .get(Math.min(panel.channels().size() - 1, (int) (down * panel.channels().size())))
              .name());
    }
    panel
        .picture()
        .ifPresent(
            map -> {
              double bin = map.pixelWidth() / movie.scale().pixelWidth();
              pick(
                  (int) (bin * place.xAt(pixel.getX())),
                  Math.min(movie.scale().height() - 1, (int) (bin * down * map.rows())),
                  -1);
            });
  }

  /** Picks the cell of a name, if there is one. */
  void pick(String name) {
    int region = regions.map(all -> all.names().indexOf(name)).orElse(-1);
    if (region >= 0) {
      look(job -> cell(region, job));
    }
  }

  /** Picks the cell or else the pixel at a place in a frame of the image, or in the map for -1. */
  private void pick(int x, int y, int taken) {
    if (x < 0 || y < 0 || x >= movie.scale().width() || y >= movie.scale().height()) {
      return;
    }
    int frame =
        IntStream.range(0, taken < 0 ? 0 : movie.time().size())
            .filter(each -> movie.sourceFrame(each) >= taken)
            .findFirst()
            .orElse(-1);
    look(
        job -> {
          int region = regions.map(all -> all.at(y * movie.scale().width() + x, frame)).orElse(-1);
          if (region >= 0) {
            return cell(region, job);
          }
          MovieOverlay.light(movie, x, y);
          return Closeup.ofPixel(session, movie, x, y, job);
        });
  }

  private Closeup cell(int region, Job job) {
    String name = regions.orElseThrow().names().get(region);
    MovieOverlay.light(movie, regions.orElseThrow(), region);
    EventQueue.invokeLater(() -> onCell.accept(name));
    return Closeup.ofCell(session, name, job);
  }

  private void look(Function<Job, Closeup> at) {
    again =
        () -> {
          FigureStyle style =
              FigureStyle.of(
                  Map.of(
                      "dpi",
                      72,
                      "font",
                      11,
                      "width",
                      Math.max(300, picture.getWidth()) + "pt",
                      "height",
                      Math.max(300, picture.getHeight()) + "pt"));
          looking.replace(
              job -> {
                Closeup closeup = at.apply(job);
                ImageIcon icon =
                    new ImageIcon(session.undula().draw(closeup.figure(), style, job).image());
                job.checkCancelled();
                EventQueue.invokeLater(
                    () -> {
                      words.setText(closeup.words());
                      picture.setIcon(icon);
                    });
              });
        };
    again.run();
  }
}
