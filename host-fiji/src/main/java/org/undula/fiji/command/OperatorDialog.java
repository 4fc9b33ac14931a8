package org.undula.fiji.command;

import ij.IJ;
import ij.gui.GenericDialog;
import ij.gui.MultiLineLabel;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.FontMetrics;
import java.awt.GridBagConstraints;
import java.awt.Insets;
import java.awt.Panel;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.scijava.module.Module;
import org.scijava.module.ModuleItem;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.Words;
import org.undula.fiji.movie.MovieInput;
import org.undula.operator.Operator;
import org.undula.operator.ParameterInfo;

/**
 * An ImageJ dialog made from an operator's declaration. It comes back, with what was typed, until
 * the values are valid.
 */
final class OperatorDialog {
  private static final int COLUMNS = 72;
  private static final int WIDE_FIELD = 30;
  private static final int NARROW_FIELD = 10;

  private final Module module;
  private final Operator operator;
  private final OperatorRun run;
  private final List<InputChoice> choices = new ArrayList<>();
  private final Map<ParameterInfo, String> texts = new LinkedHashMap<>();

  OperatorDialog(Module module, Operator operator, OperatorRun run) {
    this.run = run;
    this.module = module;
    this.operator = operator;
    operator.info().inputs().stream()
        .filter(input -> !module.isInputResolved(input.name()))
        .forEach(input -> run.choiceOf(input.name()).ifPresent(choices::add));
    operator.info().parameters().stream()
        .filter(parameter -> !module.isInputResolved(parameter.name()))
        .forEach(parameter -> texts.put(parameter, parameter.textOf(operator)));
  }

  /** Returns false if the user cancels. */
  boolean ask() {
    String complaint = "";
    while (!choices.isEmpty() || !texts.isEmpty() || run.movie().isPresent()) {
      GenericDialog dialog = build(complaint);
      dialog.showDialog();
      if (dialog.wasCanceled()) {
        return false;
      }
      try {
        read(dialog);
        break;
      } catch (UndulaException mistake) {
        complaint = String.valueOf(mistake.getMessage());
      }
    }
    choices.forEach(choice -> module.resolveInput(choice.name()));
    texts.keySet().forEach(parameter -> module.resolveInput(parameter.name()));
    return true;
  }

  private GenericDialog build(String complaint) {
    GenericDialog dialog = new GenericDialog(operator.info().label());
    if (!operator.info().description().isEmpty()) {
      dialog.addMessage(Words.wrap(operator.info().description(), COLUMNS));
    }
    if (!complaint.isEmpty()) {
      dialog.addMessage(Words.wrap(complaint, COLUMNS), null, new Color(0xb00000));
    }
    run.movie().ifPresent(movie -> movie.addTo(dialog, COLUMNS));
    Map<Component, String> tips = new LinkedHashMap<>();
    for (InputChoice choice : choices) {
      String label = Objects.toString(item(choice.name()).getLabel(), "");
      dialog.addChoice(
          label.isEmpty() ? choice.name() : label,
          choice.labels().toArray(String[]::new),
          choice.label());
    }
    texts.forEach(
        (parameter, text) -> {
          int before = dialog.getComponentCount();
          add(dialog, parameter, text);
          Arrays.stream(dialog.getComponents())
              .skip(before)
              .forEach(part -> tips.put(part, Words.wrap(parameter.description(), COLUMNS)));
        });
    if (run.hasPreview()) {
      Preview preview = new Preview(dialog, operator.context().service(UndulaService.class));
      dialog.addButton("Preview", pressed -> preview.show(() -> read(dialog), run::preview));
    }
    addTips(dialog, tips);
    dialog.addHelp(HelpPage.of(operator.info()));
    return dialog;
  }

  private ModuleItem<?> item(String name) {
    return module.getInfo().getInput(name);
  }

  private List<String> choicesOf(ParameterInfo parameter) {
    return parameter.choices().isEmpty() && operator instanceof WindowCommand command
        ? command.choicesFor(parameter.name())
        : parameter.choices();
  }

  private ParameterInfo.Type shownAs(ParameterInfo parameter) {
    return parameter.type() == ParameterInfo.Type.TEXT && !choicesOf(parameter).isEmpty()
        ? ParameterInfo.Type.CHOICE
        : parameter.type();
  }

  private void add(GenericDialog dialog, ParameterInfo parameter, String text) {
    switch (shownAs(parameter)) {
      case BOOLEAN -> dialog.addCheckbox(parameter.label(), Boolean.parseBoolean(text));
      case CHOICE ->
          dialog.addChoice(parameter.label(), choicesOf(parameter).toArray(String[]::new), text);
      case NUMBER, INTEGER -> dialog.addStringField(parameter.label(), text, NARROW_FIELD);
      case PIPELINE, TEXT -> dialog.addStringField(parameter.label(), text, WIDE_FIELD);
      case FILE ->
          PathField.add(
              dialog,
              parameter.label(),
              text,
              Objects.toString(item(parameter.name()).getWidgetStyle(), ""),
              WIDE_FIELD);
    }
  }

  /**
   * ImageJ's dialogs have no tooltips, so the description of the field under the pointer or the
   * caret stands below the fields.
   */
  private static void addTips(GenericDialog dialog, Map<Component, String> tips) {
    long lines = tips.values().stream().mapToLong(tip -> tip.lines().count()).max().orElse(0);
    if (lines == 0) {
      return;
    }
    MultiLineLabel label = new MultiLineLabel(tips.values().iterator().next());
    label.setForeground(Color.DARK_GRAY);
    // The space of the longest tip is kept, so that the fields do not move as the tip changes.
    FontMetrics font =
        dialog.getFontMetrics(
            Objects.requireNonNullElse(dialog.getFont(), IJ.getInstance().getFont()));
    int width =
        tips.values().stream().flatMap(String::lines).mapToInt(font::stringWidth).max().orElse(0);
    Panel space = new Panel(new BorderLayout());
    space.setPreferredSize(
        new Dimension(width + 2 * font.getHeight(), (int) (lines + 1) * font.getHeight()));
    space.add(label);
    dialog.addPanel(space, GridBagConstraints.WEST, new Insets(10, 20, 0, 0));
    tips.forEach(
        (part, tip) -> {
          part.addMouseListener(
              new MouseAdapter() {
                @Override
                public void mouseEntered(MouseEvent event) {
                  label.setText(tip);
                }
              });
          part.addFocusListener(
              new FocusAdapter() {
                @Override
                public void focusGained(FocusEvent event) {
                  label.setText(tip);
                }
              });
        });
  }

  private void read(GenericDialog dialog) {
    dialog.resetCounters();
    run.movie().ifPresent(movie -> movie.read(dialog));
    choices.forEach(choice -> choice.choose(dialog.getNextChoice()));
    texts.replaceAll(
        (parameter, text) ->
            switch (shownAs(parameter)) {
              case BOOLEAN -> Boolean.toString(dialog.getNextBoolean());
              case CHOICE -> dialog.getNextChoice();
              default -> dialog.getNextString();
            });
    texts.forEach(
        (parameter, text) -> {
          if (text.isBlank()
              && parameter.type() == ParameterInfo.Type.FILE
              && item(parameter.name()).isRequired()) {
            throw new UndulaException(
                "'" + parameter.label() + "' is empty. Choose one with Browse.");
          }
          parameter.set(operator, text);
        });
    operator.validate();
    run.movie().ifPresent(MovieInput::check);
  }
}
