package org.undula.fiji.explorer;

import java.awt.BorderLayout;
import java.awt.Font;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JMenu;
import javax.swing.JMenuItem;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JPopupMenu;
import org.undula.UndulaService;
import org.undula.fiji.command.HelpPage;
import org.undula.fiji.window.Theme;
import org.undula.operator.Filter;
import org.undula.operator.OperatorInfo;
import org.undula.operator.ParameterInfo;
import org.undula.operator.Recipe;
import org.undula.pipeline.Step;
import org.undula.study.Ensemble;

/** The steps with their controls, one below the other. */
@SuppressWarnings("serial") // A window is never serialised.
final class StepsView extends JPanel {
  /** A step shows this many parameters until it is opened up. */
  private static final int FIRST_ROWS = 4;

  private final Session session;
  private final List<ParameterRow> rows = new ArrayList<>();
  private final Set<String> opened = new HashSet<>();
  private List<String> shown = List.of("");

  StepsView(Session session) {
    super(new BorderLayout());
    this.session = session;
  }

  void refresh() {
    List<String> ids = session.setup().steps().stream().map(Step::id).toList();
    if (ids.equals(shown)) {
      rows.forEach(ParameterRow::refresh);
      return;
    }
    shown = ids;
    rows.clear();
    removeAll();
    Box column = Box.createVerticalBox();
    IntStream.range(0, ids.size())
        .forEach(step -> column.add(card(step, session.undula().operator(ids.get(step)))));
    JButton add = new JButton("Add step...");
    add.addActionListener(
        event ->
            menu(operator -> !operator.servesOneRecipe(), this::append)
                .show(add, 0, add.getHeight()));
    JPanel foot = new JPanel();
    foot.add(add);
    column.add(foot);
    add(column, BorderLayout.NORTH);
    revalidate();
    repaint();
  }

  private JPanel card(int step, OperatorInfo operator) {
    JPanel card = new JPanel(new GridBagLayout());
    card.setBorder(
        BorderFactory.createCompoundBorder(
            BorderFactory.createMatteBorder(0, 0, 1, 0, Theme.line()),
            BorderFactory.createEmptyBorder(4, 6, 6, 6)));
    GridBagConstraints cell = new GridBagConstraints();
    cell.fill = GridBagConstraints.HORIZONTAL;
    cell.insets = new Insets(1, 0, 1, 4);
    cell.gridy = 0;
    cell.gridwidth = 2;
    cell.weightx = 1;
    card.add(heading(step, operator), cell);
    cell.gridwidth = 1;
    for (ParameterInfo parameter :
        operator
            .parameters()
            .subList(
                0,
                opened.contains(operator.id())
                    ? operator.parameters().size()
                    : Math.min(FIRST_ROWS, operator.parameters().size()))) {
      ParameterRow row = new ParameterRow(session, step, parameter);
      rows.add(row);
      row.label.setPreferredSize(Theme.size(158, 20));
      row.control.setPreferredSize(Theme.size(196, 22));
      cell.gridy++;
      card.add(row.label, cell);
      card.add(row.control, cell);
    }
    return card;
  }

  private Box heading(int step, OperatorInfo operator) {
    Box heading = Box.createHorizontalBox();
    JButton name =
        button(
            operator.id() + " \u25be",
            operator.label() + ". Click to use another of its kind.",
            () -> {});
    name.setFont(name.getFont().deriveFont(Font.BOLD));
    name.addActionListener(
        event ->
            menu(
                    other -> other.kind() == operator.kind(),
                    other -> change(steps -> steps.set(step, replacement(steps.get(step), other))))
                .show(name, 0, name.getHeight()));
    heading.add(name);
    heading.add(Box.createHorizontalGlue());
    if (operator.parameters().size() > FIRST_ROWS) {
      heading.add(
          button(
              opened.contains(operator.id()) ? "Less" : "More",
              "Shows or hides the other settings.",
              () -> {
                if (!opened.remove(operator.id())) {
                  opened.add(operator.id());
                }
                shown = List.of("");
                refresh();
              }));
    }
    heading.add(
        button(
            "?",
            "Explains this step.",
            () ->
                JOptionPane.showMessageDialog(
                    this, HelpPage.of(operator), operator.label(), JOptionPane.PLAIN_MESSAGE)));
    if (step > 0) {
      heading.add(
          button(
              "\u2191",
              "Moves this step up.",
              () -> change(steps -> Collections.swap(steps, step, step - 1))));
    }
    heading.add(button("\u00d7", "Removes this step.", () -> change(steps -> steps.remove(step))));
    return heading;
  }

  /** The band is what a user has chosen for the signal rather than for the method. */
  private static Step replacement(Step old, OperatorInfo operator) {
    Map<String, String> band = new LinkedHashMap<>(old.settings());
    band.keySet().removeIf(name -> !name.matches("fmin|fmax") || !operator.hasParameter(name));
    return new Step(operator.id(), old.label(), band);
  }

  /** A recipe replaces the steps, and a filter of the signal goes before the first transform. */
  private void append(OperatorInfo operator) {
    UndulaService undula = session.undula();
    if (operator.kind() == Recipe.class) {
      session.change(session.setup().withSteps(undula.pipeline(operator.id()).steps()).showing(""));
      return;
    }
    boolean early =
        operator.kind() == Filter.class
            || operator.outputs().stream().anyMatch(port -> port.type() == Ensemble.class);
    change(
        steps ->
            steps.add(
                early
                    ? (int)
                        steps.stream()
                            .takeWhile(step -> undula.operator(step.id()).kind() == Filter.class)
                            .count()
                    : steps.size(),
                Step.of(operator.id())));
  }

  private void change(Consumer<List<Step>> change) {
    session.change(session.setup().changed(change));
  }

  private JPopupMenu menu(Predicate<OperatorInfo> offered, Consumer<OperatorInfo> action) {
    Map<String, List<OperatorInfo>> groups =
        session.undula().operators().stream()
            .filter(offered)
            .filter(operator -> !operator.inputs().isEmpty())
            .collect(
                Collectors.groupingBy(
                    operator -> operator.menuPath().replaceFirst("^.*>([^>]*)>[^>]*$", "$1"),
                    TreeMap::new,
                    Collectors.toList()));
    JPopupMenu popup = new JPopupMenu();
    groups.forEach(
        (title, operators) -> {
          JComponent group =
              groups.size() == 1 ? popup : popup.add(new JMenu(title.isEmpty() ? "Others" : title));
          for (OperatorInfo operator : operators) {
            JMenuItem item = new JMenuItem(operator.label());
            item.setToolTipText("<html><p width=320>" + HelpPage.escaped(operator.description()));
            item.addActionListener(event -> action.accept(operator));
            group.add(item);
          }
        });
    return popup;
  }

  static JButton button(String text, String tip, Runnable action) {
    JButton button = new JButton(text);
    button.setToolTipText(tip);
    button.setMargin(new Insets(1, 6, 1, 6));
    button.setFocusable(false);
    button.addActionListener(event -> action.run());
    return button;
  }
}
