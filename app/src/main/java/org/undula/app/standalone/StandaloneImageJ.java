package org.undula.app.standalone;

import com.formdev.flatlaf.FlatDarkLaf;
import com.formdev.flatlaf.FlatLaf;
import com.formdev.flatlaf.FlatLightLaf;
import ij.IJ;
import ij.ImageJ;
import ij.Menus;
import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.awt.HeadlessException;
import java.awt.Menu;
import java.awt.MenuItem;
import java.awt.Toolkit;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scijava.Context;
import org.scijava.MenuEntry;
import org.scijava.app.StatusService;
import org.scijava.app.event.StatusEvent;
import org.scijava.command.Command;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandService;
import org.scijava.event.EventHandler;
import org.scijava.prefs.PrefService;
import org.scijava.service.ServiceHelper;
import org.undula.UndulaException;
import org.undula.fiji.UndulaWindows;
import org.undula.fiji.command.CommandRuns;

/**
 * Connects ImageJ to a SciJava context, as Fiji's legacy layer does. ImageJ is static, so there is
 * one connection at a time.
 */
public final class StandaloneImageJ {
  private static volatile @Nullable StandaloneImageJ current;

  private final Context context;

  private StandaloneImageJ(Context context) {
    this.context = context;
  }

  /**
   * Makes every command with a menu path known to macros and to {@code IJ.run}, with or without a
   * display.
   */
  public static synchronized void connect(Context context) {
    if (current == null || !current.context.equals(context)) {
      new ServiceHelper(
              context,
              List.of(
                  CommandService.class,
                  StatusService.class,
                  PrefService.class,
                  UndulaWindows.class,
                  CommandRuns.class))
          .loadServices();
      current = new StandaloneImageJ(context);
      context.inject(current);
      context.service(CommandRuns.class).watchImageJ();
    }
    if (Menus.getCommands() == null) {
      readImageJsMenus();
    }
    commands(context)
        .forEach(
            command -> MenuCommand.register(command.getMenuPath().getLeaf().getName(), command));
  }

  /** Gives Swing's windows the look and feel that Fiji has. */
  public static void useFijisLook(boolean dark) {
    // Its native library serves only window decorations, and makes Java 24 and later print
    // warnings.
    System.getProperties().putIfAbsent("flatlaf.useNativeLibrary", "false");
    try {
      Toolkit.getDefaultToolkit();
    } catch (AWTError noDisplay) {
      throw noDisplay(noDisplay);
    }
    if (!GraphicsEnvironment.isHeadless()) {
      FlatLaf.setup(dark ? new FlatDarkLaf() : new FlatLightLaf());
    }
  }

  /**
   * Opens ImageJ's main window, unless it is open, and adds the menus.
   *
   * @throws UndulaException if there is no display
   */
  public static synchronized ImageJ open(Context context) {
    ImageJ running = IJ.getInstance();
    ImageJ window = running == null ? start() : running;
    connect(context);
    if (running == null) {
      commands(context).forEach(command -> addItem(command, window));
    }
    return window;
  }

  /**
   * Makes ImageJ set up its table of commands. Without a display it gets no further than the empty
   * table.
   */
  private static void readImageJsMenus() {
    try {
      IJ.run("Close All");
    } catch (HeadlessException noMenuBar) {
      Objects.requireNonNull(Menus.getCommands(), noMenuBar::toString);
    }
  }

  private static ImageJ start() {
    try {
      return new ImageJ(ImageJ.EMBEDDED);
    } catch (HeadlessException | AWTError noDisplay) {
      throw noDisplay(noDisplay);
    }
  }

  private static UndulaException noDisplay(Throwable cause) {
    return new UndulaException(
        "There is no display to open ImageJ on. Run this on a desktop, or use 'undula run' or 'undula script'.",
        cause);
  }

  static Context context() {
    return Objects.requireNonNull(current).context;
  }

  private static List<CommandInfo> commands(Context context) {
    return context.service(CommandService.class).getCommandsOfType(Command.class).stream()
        .filter(
            command ->
                command.getMenuPath().size() > 2
                    && command.getMenuPath().get(0).getName().equals("Plugins")
                    && command.isVisible())
        .sorted(
            Comparator.comparingDouble(
                    (CommandInfo command) -> command.getMenuPath().getLeaf().getWeight())
                .thenComparing(command -> command.getMenuPath().getMenuString()))
        .toList();
  }

  private static void addItem(CommandInfo command, ImageJ window) {
    List<MenuEntry> path = command.getMenuPath();
    Menu menu = Menus.getImageJMenu("Plugins");
    for (MenuEntry entry : path.subList(1, path.size() - 1)) {
      menu = subMenu(menu, entry.getName());
    }
    menu.add(new MenuItem(command.getMenuPath().getLeaf().getName())).addActionListener(window);
  }

  private static Menu subMenu(Menu parent, String name) {
    return IntStream.range(0, parent.getItemCount())
        .mapToObj(parent::getItem)
        .filter(item -> item instanceof Menu && item.getLabel().equals(name))
        .map(Menu.class::cast)
        .findFirst()
        .orElseGet(() -> (Menu) parent.add(new Menu(name)));
  }

  @EventHandler
  void onStatus(StatusEvent event) {
    String message = event.getStatusMessage();
    if (event.isWarning() || IJ.getInstance() == null) {
      return;
    }
    if (event.getProgressMaximum() >= 0) {
      IJ.showProgress(
          event.getProgressMaximum() == 0
              ? 1
              : event.getProgressValue() / (double) event.getProgressMaximum());
    }
    if (message != null && (message.isEmpty() || event.getProgressMaximum() >= 0)) {
      IJ.showStatus(message.isEmpty() ? "" : message + " (Esc stops it)");
    }
  }
}
