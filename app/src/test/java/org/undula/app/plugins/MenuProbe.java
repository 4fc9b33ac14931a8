package org.undula.app.plugins;

import ij.IJ;
import ij.ImagePlus;
import ij.Menus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.Label;
import java.awt.Menu;
import java.awt.MenuItem;
import java.awt.TextField;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scijava.Context;
import org.undula.UndulaService;
import org.undula.app.standalone.StandaloneImageJ;
import org.undula.data.Tfr;
import org.undula.fiji.UndulaWindows;
import org.undula.testkit.TestSignals;

/**
 * Opens ImageJ with a tone, chooses the entry at a menu path, types into one field of its dialog
 * and presses OK. It prints the dialog's labels and the TFR that opens.
 */
public final class MenuProbe {
  private MenuProbe() {}

  /** Takes the path below Plugins, the field's position among the text fields, and the text. */
  public static void main(String[] args) {
    int status = 1;
    try {
      probe(args[0], Integer.parseInt(args[1]), args[2]);
      status = 0;
    } catch (Exception | AssertionError failure) {
      failure.printStackTrace();
    } finally {
      System.exit(status);
    }
  }

  private static void probe(String path, int field, String text) throws Exception {
    Context context = new Context(UndulaService.class);
    StandaloneImageJ.open(context);
    UndulaWindows windows = context.service(UndulaWindows.class);
    ImagePlus plot = windows.show(TestSignals.tones(50, 10, 5));
    WindowManager.setCurrentWindow(plot.getWindow());
    MenuItem entry = Menus.getImageJMenu("Plugins");
    for (String label : path.split(">", -1)) {
      Menu menu = (Menu) entry;
      entry =
          IntStream.range(0, menu.getItemCount())
              .mapToObj(menu::getItem)
              .filter(item -> item.getLabel().equals(label))
              .findFirst()
              .orElseThrow();
    }
    entry.getActionListeners()[0].actionPerformed(
        new ActionEvent(entry, ActionEvent.ACTION_PERFORMED, entry.getActionCommand()));
    GenericDialog dialog =
        (GenericDialog)
            await(
                () ->
                    Arrays.stream(Window.getWindows())
                        .filter(window -> window instanceof Dialog && window.isShowing())
                        .findFirst());
    EventQueue.invokeAndWait(
        () -> {
          Arrays.stream(dialog.getComponents())
              .filter(Label.class::isInstance)
              .forEach(label -> System.out.println(((Label) label).getText()));
          ((TextField) dialog.getStringFields().get(field)).setText(text);
          dialog.actionPerformed(
              new ActionEvent(dialog.getButtons()[0], ActionEvent.ACTION_PERFORMED, "OK"));
        });
    ImagePlus image =
        await(
            () ->
                Arrays.stream(WindowManager.getIDList())
                    .filter(id -> id != plot.getID())
                    .mapToObj(WindowManager::getImage)
                    .findFirst());
    System.out.println(windows.get(image, Tfr.class));
  }

  private static <T> T await(Supplier<Optional<T>> condition) {
    return Stream.generate(
            () -> {
              IJ.wait(20);
              return condition.get();
            })
        .limit(3000)
        .flatMap(Optional::stream)
        .findFirst()
        .orElseThrow();
  }
}
