package org.undula.fiji.explorer;

import ij.IJ;
import ij.WindowManager;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.EventQueue;
import java.awt.GraphicsEnvironment;
import java.awt.Toolkit;
import java.awt.Window;
import java.awt.event.KeyEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.awt.geom.Point2D;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.ImageIcon;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.KeyStroke;
import javax.swing.ScrollPaneConstants;
import javax.swing.SwingConstants;
import javax.swing.Timer;
import javax.swing.WindowConstants;
import org.undula.FrontEnd;
import org.undula.Job;
import org.undula.Result;
import org.undula.StepRecord;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.data.Data;
import org.undula.data.Signal;
import org.undula.figure.Drawing;
import org.undula.figure.FigureStyle;
import org.undula.fiji.command.RatePrompt;
import org.undula.fiji.history.Datum;
import org.undula.fiji.history.Derivation;
import org.undula.fiji.history.ReadFields;
import org.undula.fiji.window.Theme;
import org.undula.movie.Movie;
import org.undula.read.DataReader;
import org.undula.read.ReadOptions;

/** The explorer's window. */
public final class Explorer {
  private static final String NAME = "undula-explorer";
  private static final String HINT = "Point at the picture to see the spectrum there.";
  private static final FigureStyle SPECTRUM =
      FigureStyle.of(Map.of("dpi", 72, "font", 10, "width", "380pt", "height", "165pt"));

  private final Session session;
  private final JFrame frame;
  private final JTextArea messages = new JTextArea(3, 20);
  private final JTextField status = new JTextField();
  private final JLabel spectrum = new JLabel(HINT, SwingConstants.CENTER);
  private final JProgressBar progress = new JProgressBar();
  private final Worker probing = new Worker("undula-explorer-probe", this::say);
  private final PictureView picture;
  private final ResultTabs tabs;
  private final StepsView steps;
  private final ToolBar tools;
  private final Optional<Inspector> inspector;
  private Point2D pointer = new Point2D.Double(-1, -1);
  private Optional<Drawing> probed = Optional.empty();

  private Explorer(Session session) {
    this.session = session;
    frame = new JFrame("Undula Explorer: " + session.subject());
    picture = new PictureView(session, this::pointAt);
    tabs = new ResultTabs(picture);
    steps = new StepsView(session);
    tools = new ToolBar(session, picture, this::say);
    inspector =
        session
            .input(Movie.class)
            .map(
                movie ->
                    new Inspector(
                        session,
                        movie,
                        name -> {
                          tabs.select(name);
                          picture.mark(name);
                        }));
    inspector.ifPresent(
        panel -> {
          picture.onClick = panel::pick;
          tabs.onMember = panel::pick;
          picture.setPreferredSize(Theme.size(640, 700));
          frame.add(panel, BorderLayout.EAST);
        });
  }

  /**
   * Opens a window on a signal.
   *
   * @param steps a recipe or steps to start with, or "" for those that suit the signal
   */
  public static Explorer open(UndulaService undula, Datum signal, String steps) {
    return open(() -> new Session(undula, signal, steps));
  }

  /** Opens a window on what a run has made of a signal. */
  public static Explorer open(UndulaService undula, Datum signal, Result result) {
    return open(() -> new Session(undula, signal, result));
  }

  private static Explorer open(Supplier<Session> start) {
    if (GraphicsEnvironment.isHeadless()) {
      throw new UndulaException(
          "There is no display to open the explorer on. Run this on a desktop.");
    }
    Session session = start.get();
    FutureTask<Explorer> opening = new FutureTask<>(() -> new Explorer(session).show());
    if (EventQueue.isDispatchThread()) {
      opening.run();
    } else {
      EventQueue.invokeLater(opening);
    }
    try {
      return opening.get();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted.");
    } catch (ExecutionException fault) {
      throw new IllegalStateException(fault);
    }
  }

  /** Opens a window on a recording. It asks for the sample rate if the file states none. */
  public static Explorer open(UndulaService undula, Path file, ReadOptions given) {
    Job job = Job.create();
    if (DataReader.of(file).isPresent()) {
      List<Data> inputs = new ArrayList<>(undula.read(file, given, job));
      inputs.sort(Comparator.comparing(data -> !(data instanceof Signal)));
      if (inputs.get(0) instanceof Signal) {
        return open(
            undula,
            Derivation.byHand(
                    "read-file", "a file", String.valueOf(file.getFileName()), List.of(), inputs)
                .outputs()
                .get(0),
            "");
      }
    }
    ReadOptions options = given;
    Signal signal;
    try {
      signal = undula.open(file, options, job);
    } catch (UndulaException refusal) {
      if (options.rateHz().isPresent()
          || undula.inspect(file, options, job).tracks().stream()
              .allMatch(track -> track.rateHz().isPresent())) {
        throw refusal;
      }
      options =
          options.withRate(
              RatePrompt.ask("Explorer", file.getFileName() + " does not state its sample rate."));
      signal = undula.open(file, options, job);
    }
    return open(
        undula,
        Derivation.byHand(
                new StepRecord(ReadFields.opening(file, options), 0, List.of(signal)),
                "a file",
                String.valueOf(file.getFileName()),
                List.of(),
                job)
            .outputs()
            .get(0),
        "");
  }

  /** Returns whether an explorer is ImageJ's active window. */
  public static boolean isInFront() {
    Window active = WindowManager.getActiveWindow();
    return active != null && active.isShowing() && NAME.equals(active.getName());
  }

  /** Returns the state behind the window, through which a script can change it. */
  public Session session() {
    return session;
  }

  /** Returns the window. */
  public JFrame frame() {
    return frame;
  }

  private Explorer show() {
    frame.setName(NAME);
    picture.setName("picture");
    status.setName("status");
    status.setEditable(false);
    status.setFocusable(false);
    status.setText(PictureView.MOVING);
    messages.setName("messages");
    messages.setEditable(false);
    messages.setFocusable(false);
    messages.setLineWrap(true);
    messages.setWrapStyleWord(true);
    progress.setStringPainted(true);
    spectrum.setPreferredSize(Theme.size(390, 170));
    JScrollPane scroll =
        new JScrollPane(
            steps,
            ScrollPaneConstants.VERTICAL_SCROLLBAR_AS_NEEDED,
            ScrollPaneConstants.HORIZONTAL_SCROLLBAR_NEVER);
    scroll.getVerticalScrollBar().setUnitIncrement(16);
    scroll.setPreferredSize(Theme.size(390, 400));
    JPanel line = beside(status, progress, BorderLayout.EAST);
    frame.add(tools, BorderLayout.NORTH);
    frame.add(beside(scroll, spectrum, BorderLayout.SOUTH), BorderLayout.WEST);
    frame.add(
        beside(
            tabs, beside(new JScrollPane(messages), line, BorderLayout.NORTH), BorderLayout.SOUTH),
        BorderLayout.CENTER);
    int menuKey = Toolkit.getDefaultToolkit().getMenuShortcutKeyMaskEx();
    Map.<Integer, Runnable>of(KeyEvent.VK_Z, session::undo, KeyEvent.VK_Y, session::redo)
        .forEach(
            (key, action) ->
                frame
                    .getRootPane()
                    .registerKeyboardAction(
                        event -> action.run(),
                        KeyStroke.getKeyStroke(key, menuKey),
                        JComponent.WHEN_IN_FOCUSED_WINDOW));
    Timer ticker = new Timer(200, event -> showProgress());
    frame.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
    frame.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowActivated(WindowEvent event) {
            if (IJ.getInstance() != null) {
              WindowManager.setWindow(frame);
            }
          }

          @Override
          public void windowClosed(WindowEvent event) {
            ticker.stop();
            inspector.ifPresent(Inspector::close);
            session.stop();
            WindowManager.removeWindow(frame);
          }
        });
    session.onChange(() -> EventQueue.invokeLater(this::refresh));
    refresh();
    frame.pack();
    frame.setBounds(
        frame
            .getBounds()
            .intersection(
                GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds()));
    frame.setLocationRelativeTo(null);
    frame.setVisible(true);
    picture.requestFocusInWindow();
    ticker.start();
    if (IJ.getInstance() != null) {
      WindowManager.addWindow(frame);
    }
    return this;
  }

  private static JPanel beside(Component middle, Component edge, String side) {
    JPanel panel = new JPanel(new BorderLayout());
    panel.add(middle, BorderLayout.CENTER);
    panel.add(edge, side);
    return panel;
  }

  private void refresh() {
    steps.refresh();
    tools.refresh();
    picture.repaint();
    session.latest().ifPresent(tabs::show);
    inspector.ifPresent(panel -> session.latest().ifPresent(panel::show));
    Optional<Drawing> drawing = session.drawing();
    if (!drawing.equals(probed)) {
      probed = drawing;
      probe();
    }
    String complaint = session.complaint();
    messages.setForeground(complaint.isEmpty() ? Theme.text() : Theme.error());
    messages.setText(
        !complaint.isEmpty()
            ? complaint
            : session.latest().stream()
                .flatMap(
                    result ->
                        Stream.concat(
                            result.warnings().stream().map(warning -> "Warning: " + warning),
                            result.notes().stream()))
                .map(FrontEnd.DIALOG::reword)
                .collect(Collectors.joining("\n")));
    messages.setCaretPosition(0);
  }

  private void showProgress() {
    progress.setIndeterminate(session.isBusy());
    progress.setString(session.isBusy() ? session.activity() : "Ready");
  }

  private void say(String text) {
    EventQueue.invokeLater(() -> status.setText(text));
  }

  /** The last place on a panel is kept, so that its spectrum follows a slider. */
  private void pointAt(Point2D pixel) {
    if (session.drawing().stream()
        .flatMap(drawing -> drawing.places().stream())
        .anyMatch(place -> place.box().contains(pixel))) {
      pointer = pixel;
      probe();
    }
  }

  /**
   * A cell of a long record may have to be computed, so even a read-out leaves the event thread.
   */
  private void probe() {
    Point2D pixel = pointer;
    probing.replace(
        job -> {
          Optional<Probe> probe =
              session.drawing().flatMap(drawing -> Probe.at(drawing, pixel.getX(), pixel.getY()));
          probe.ifPresent(found -> say(found.text()));
          Optional<ImageIcon> icon =
              probe
                  .flatMap(Probe::spectrum)
                  .map(
                      figure ->
                          new ImageIcon(session.undula().draw(figure, SPECTRUM, job).image()));
          job.checkCancelled();
          EventQueue.invokeLater(
              () -> {
                spectrum.setText(icon.isPresent() ? "" : HINT);
                spectrum.setIcon(icon.orElse(null));
              });
        });
  }
}
