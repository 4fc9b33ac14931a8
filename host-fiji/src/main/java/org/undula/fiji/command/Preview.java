package org.undula.fiji.command;

import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.Rectangle;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import javax.swing.ImageIcon;
import javax.swing.JDialog;
import javax.swing.JLabel;
import javax.swing.JScrollPane;
import javax.swing.SwingConstants;
import org.jspecify.annotations.Nullable;
import org.undula.FrontEnd;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.figure.Figure;
import org.undula.figure.FigureStyle;

/** The picture of what a dialog's settings would give. It closes with the dialog. */
final class Preview {
  private static final int WIDTH = 760;
  private static final int HEIGHT = 620;
  private static final FigureStyle STYLE =
      FigureStyle.of(Map.of("dpi", 72, "font", 12, "width", "720pt"));

  private final JDialog window;
  private final JLabel picture = new JLabel("", SwingConstants.CENTER);
  private final UndulaService undula;
  private final AtomicInteger request = new AtomicInteger();

  Preview(Dialog owner, UndulaService undula) {
    this.undula = undula;
    window = new JDialog(owner, "Preview", false);
    window.setFocusableWindowState(false);
    window.add(new JScrollPane(picture));
  }

  /**
   * Reads the settings on the event thread, and computes off it. A newer request stops an older
   * one.
   */
  void show(Runnable reading, Function<Job, Result> work) {
    int own = request.incrementAndGet();
    placeBesideOwner();
    window.setVisible(true);
    try {
      reading.run();
    } catch (UndulaException mistake) {
      set(own, null, FrontEnd.DIALOG.explain(mistake));
      return;
    }
    set(own, null, "Working...");
    Job job = Job.create().withCancelWhen(() -> request.get() != own || !window.isShowing());
    Thread thread =
        new Thread(
            () -> {
              try {
                set(
                    own,
                    new ImageIcon(undula.draw(Figure.of(work.apply(job)), STYLE, job).image()),
                    String.join(" ", job.warnings()));
              } catch (CancellationException superseded) {
                // Nobody waits for this picture any more.
              } catch (UndulaException mistake) {
                set(own, null, FrontEnd.DIALOG.explain(mistake));
              }
            },
            "undula-preview");
    thread.setDaemon(true);
    thread.start();
  }

  /** Moves the dialog to the left as far as is needed, so that the picture does not cover it. */
  private void placeBesideOwner() {
    Rectangle screen = window.getGraphicsConfiguration().getBounds();
    Rectangle owner = window.getOwner().getBounds();
    int width = Math.max(WIDTH / 2, Math.min(WIDTH, screen.width - owner.width));
    int left = Math.max(screen.x, Math.min(owner.x, screen.x + screen.width - width - owner.width));
    window.getOwner().setLocation(left, owner.y);
    window.setBounds(
        left + owner.width,
        Math.max(screen.y, Math.min(owner.y, screen.y + screen.height - HEIGHT)),
        width,
        HEIGHT);
  }

  private void set(int own, @Nullable ImageIcon image, @Nullable String text) {
    EventQueue.invokeLater(
        () -> {
          if (request.get() == own) {
            picture.setIcon(image);
            picture.setHorizontalTextPosition(SwingConstants.CENTER);
            picture.setVerticalTextPosition(SwingConstants.TOP);
            picture.setText(
                "<html><p width=680>"
                    + HelpPage.escaped(FrontEnd.DIALOG.reword(Objects.toString(text, ""))));
          }
        });
  }
}
