package org.undula.fiji.explorer;

import java.awt.FlowLayout;
import java.awt.Insets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.swing.Box;
import javax.swing.ButtonGroup;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JPanel;
import javax.swing.JPopupMenu;
import javax.swing.JToggleButton;
import org.scijava.plugin.Plugin;
import org.undula.figure.ExplorerTool;
import org.undula.figure.FigureFormat;
import org.undula.fiji.window.Theme;
import org.undula.read.ReadOptions;

/** The buttons above the picture. */
@SuppressWarnings("serial") // A window is never serialised.
final class ToolBar extends JPanel {
  private static final String ALL = "All channels";

  private final Session session;
  private final Consumer<String> status;
  private final JComboBox<String> members;
  private final JCheckBox leftOut = new JCheckBox("Leave out");
  private final ButtonGroup tools = new ButtonGroup();
  private boolean showing;

  ToolBar(Session session, PictureView picture, Consumer<String> status) {
    super(new FlowLayout(FlowLayout.LEFT, 3, 3));
    this.session = session;
    this.status = status;
    Navigation navigation = new Navigation(session);
    add(
        StepsView.button(
            "Open...",
            "Explores a recording in a new window.",
            () ->
                Dialogs.file(this, "Open a recording", "", false)
                    .ifPresent(
                        file ->
                            inBackground(
                                () -> {
                                  Explorer.open(session.undula(), file, ReadOptions.defaults());
                                  return "";
                                }))));
    add(
        StepsView.button(
            "Undo", "Takes back the last change (" + Theme.shortcutKey() + "+Z).", session::undo));
    add(StepsView.button("Redo", "Repeats it (" + Theme.shortcutKey() + "+Y).", session::redo));
    add(Box.createHorizontalStrut(10));
    addTool("Move", PictureView.MOVING, () -> picture.tool = null);
    for (ExplorerTool tool : session.tools()) {
      Plugin declared = tool.getClass().getAnnotation(Plugin.class);
      addTool(
          declared.label().isEmpty() ? declared.name() : declared.label(),
          declared.description(),
          () -> picture.tool = tool);
    }
    add(Box.createHorizontalStrut(10));
    add(StepsView.button("Show all", "Zooms out fully (0).", navigation::reset));
    add(
        StepsView.button(
            "Hz / period", "Changes the vertical axis (P).", navigation::togglePeriods));
    members =
        new JComboBox<>(
            Stream.concat(Stream.of(ALL), session.signal().names().stream())
                .toArray(String[]::new));
    if (session.signal().channels().size() > 1) {
      addMembers(navigation);
    }
    add(Box.createHorizontalStrut(10));
    JButton export =
        StepsView.button("Export \u25be", "Saves the figure, the results or the steps.", () -> {});
    export.addActionListener(event -> exports().show(export, 0, export.getHeight()));
    add(export);
  }

  private void addTool(String label, String help, Runnable choose) {
    JToggleButton button = new JToggleButton(label, tools.getButtonCount() == 0);
    button.setToolTipText(help);
    button.setMargin(new Insets(1, 6, 1, 6));
    button.setFocusable(false);
    button.addActionListener(
        event -> {
          choose.run();
          status.accept(help);
        });
    tools.add(button);
    add(button);
  }

  private void addMembers(Navigation navigation) {
    DefaultListCellRenderer plain = new DefaultListCellRenderer();
    // A channel's name is never read as HTML.
    plain.putClientProperty("html.disable", true);
    members.setRenderer(plain);
    int longest = session.signal().names().stream().mapToInt(String::length).max().orElse(0);
    members.setPrototypeDisplayValue("0".repeat(Math.max(ALL.length(), Math.min(18, longest + 1))));
    members.setFocusable(false);
    members.addActionListener(
        event -> {
          if (!showing) {
            session.change(
                session
                    .setup()
                    .showing(
                        members.getSelectedIndex() == 0
                            ? ""
                            : String.valueOf(members.getSelectedItem())));
          }
        });
    leftOut.setToolTipText("Leaves this channel out of all channels together.");
    leftOut.setFocusable(false);
    leftOut.addActionListener(
        event ->
            session.change(
                session.setup().leavingOut(session.setup().member(), leftOut.isSelected())));
    add(Box.createHorizontalStrut(10));
    add(
        StepsView.button(
            "\u25c2", "The channel before (Page Up).", () -> navigation.stepMember(-1)));
    add(members);
    add(
        StepsView.button(
            "\u25b8", "The next channel (Page Down).", () -> navigation.stepMember(1)));
    add(leftOut);
    add(
        StepsView.button(
            "Apply to all",
            "Runs these steps on every channel that is not left out.",
            () -> session.change(session.setup().showing(""))));
  }

  void refresh() {
    Setup setup = session.setup();
    showing = true;
    members.setSelectedIndex(session.signal().names().indexOf(setup.member()) + 1);
    showing = false;
    leftOut.setEnabled(!setup.member().isEmpty());
    leftOut.setSelected(setup.leftOut().contains(setup.member()));
  }

  private JPopupMenu exports() {
    Exports exports = new Exports(session);
    JPopupMenu menu = new JPopupMenu();
    for (FigureFormat format : List.of(FigureFormat.SVG, FigureFormat.PDF, FigureFormat.PNG)) {
      item(
          menu,
          "Figure as " + format + "...",
          () -> save("figure." + format.ending(), file -> exports.figure(file, exports.style())));
    }
    item(
        menu,
        "Figure with settings...",
        () ->
            Dialogs.style(this, exports.style())
                .ifPresent(style -> save("figure.svg", file -> exports.figure(file, style))));
    item(menu, "Results and report...", () -> save("results", exports::results));
    item(
        menu,
        "Images and tables in ImageJ",
        () ->
            inBackground(
                () -> {
                  exports.toImageJ();
                  return "";
                }));
    menu.addSeparator();
    List.of(
            Map.entry("Pipeline file...", "yaml"),
            Map.entry("Macro...", "ijm"),
            Map.entry("Groovy script...", "groovy"),
            Map.entry("Jython script...", "py"))
        .forEach(
            kind ->
                item(
                    menu,
                    kind.getKey(),
                    () ->
                        save(
                            "steps." + kind.getValue(),
                            file -> exports.steps(file).forEach(session::complain))));
    return menu;
  }

  private static void item(JPopupMenu menu, String text, Runnable action) {
    menu.add(text).addActionListener(event -> action.run());
  }

  private void save(String proposal, Consumer<Path> writer) {
    Dialogs.file(this, "Export", proposal, true)
        .ifPresent(
            file ->
                inBackground(
                    () -> {
                      writer.accept(file);
                      return "Saved " + file + ".";
                    }));
  }

  /** Each has a worker of its own, since one export must not cancel another. */
  private void inBackground(Supplier<String> work) {
    new Worker("undula-explorer-export", session::complain)
        .replace(job -> status.accept(work.get()));
  }
}
