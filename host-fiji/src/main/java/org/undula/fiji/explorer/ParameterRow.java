package org.undula.fiji.explorer;

import java.awt.BorderLayout;
import java.awt.Font;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import javax.swing.JTextField;
import org.undula.Units;
import org.undula.Words;
import org.undula.figure.DisplayUnit;
import org.undula.fiji.command.HelpPage;
import org.undula.fiji.window.Theme;
import org.undula.operator.Operator;
import org.undula.operator.ParameterInfo;

/** The control for one parameter of one step, made from its declaration. */
final class ParameterRow {
  /** The slider reaches three doublings to either side of the value at which it was grabbed. */
  private static final int TICKS_PER_DOUBLING = 16;

  private static final int REACH = 3 * TICKS_PER_DOUBLING;

  final JLabel label;
  final JComponent control;
  private final Session session;
  private final int step;
  private final ParameterInfo parameter;
  private Consumer<String> display = text -> {};
  private boolean showing;
  private double grabbed = Double.NaN;

  ParameterRow(Session session, int step, ParameterInfo parameter) {
    this.session = session;
    this.step = step;
    this.parameter = parameter;
    label = new JLabel(parameter.label());
    label.setFont(label.getFont().deriveFont(Font.PLAIN));
    label.setToolTipText("<html><p width=320>" + HelpPage.escaped(parameter.description()));
    control =
        switch (parameter.type()) {
          case BOOLEAN -> checkBox();
          case CHOICE -> list();
          default -> field();
        };
    refresh();
  }

  /** Shows the session's value, and what an automatic one came to. */
  void refresh() {
    showing = true;
    display.accept(value());
    showing = false;
  }

  private String value() {
    return session.setup().steps().get(step).settings().entrySet().stream()
        .filter(setting -> setting.getKey().equalsIgnoreCase(parameter.name()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(parameter.defaultValue());
  }

  private void set(String text) {
    if (!showing && !text.equals(value())) {
      session.change(session.setup().with(step, parameter.name(), text));
    }
  }

  private JComponent checkBox() {
    JCheckBox box = named(new JCheckBox());
    box.addActionListener(event -> set(Boolean.toString(box.isSelected())));
    display = text -> box.setSelected(text.matches("(?i)true|yes|on|1"));
    return box;
  }

  private JComponent list() {
    JComboBox<String> list = named(new JComboBox<>(parameter.choices().toArray(String[]::new)));
    list.addActionListener(event -> set(String.valueOf(list.getSelectedItem())));
    display =
        text ->
            list.setSelectedItem(
                parameter.choices().stream()
                    .filter(text::equalsIgnoreCase)
                    .findFirst()
                    .orElse(text));
    return list;
  }

  private JComponent field() {
    JTextField field = named(new JTextField(7));
    AtomicReference<String> shown = new AtomicReference<>("");
    Runnable commit =
        () -> {
          String typed = field.getText().strip();
          if (!typed.equals(shown.getAndSet(typed))) {
            set(
                parameter.allowsAuto() && (typed.isEmpty() || typed.startsWith(Operator.AUTO))
                    ? Operator.AUTO
                    : typed);
          }
        };
    field.addActionListener(event -> commit.run());
    field.addFocusListener(
        new FocusAdapter() {
          @Override
          public void focusGained(FocusEvent event) {
            field.selectAll();
          }

          @Override
          public void focusLost(FocusEvent event) {
            commit.run();
          }
        });
    display =
        text -> {
          boolean automatic = parameter.allowsAuto() && text.equalsIgnoreCase(Operator.AUTO);
          String words =
              automatic
                  ? number().stream()
                      .mapToObj(value -> "auto: " + spell(value))
                      .findFirst()
                      .orElse(text)
                  : text;
          // What is being typed stays.
          if (field.getText().strip().equals(shown.get())
              && !words.equals(shown.getAndSet(words))) {
            field.setText(words);
            field.setCaretPosition(0);
          }
          field.setForeground(automatic ? Theme.hint() : Theme.text());
        };
    JPanel row = new JPanel(new BorderLayout(2, 0));
    row.add(field);
    if (parameter.type() == ParameterInfo.Type.NUMBER) {
      row.add(slider(), BorderLayout.EAST);
    } else if (parameter.type() == ParameterInfo.Type.FILE) {
      JButton browse = new JButton("Browse...");
      browse.addActionListener(
          event ->
              Dialogs.file(row, parameter.label(), "", false)
                  .ifPresent(file -> set(file.toString())));
      row.add(browse, BorderLayout.EAST);
    }
    return row;
  }

  /**
   * The slider springs back to the middle, so that it reaches any value. One drag is one change.
   */
  private JSlider slider() {
    JSlider slider = new JSlider(-REACH, REACH, 0);
    slider.setName(control() + " slider");
    slider.setPreferredSize(Theme.size(80, 18));
    slider.setFocusable(false);
    slider.addChangeListener(
        event -> {
          boolean first = Double.isNaN(grabbed);
          if (slider.getValue() != 0 || !first) {
            grabbed =
                first
                    ? number().stream()
                        .filter(value -> value != 0)
                        .findFirst()
                        .orElse(parameter.unit().equals("Hz") ? session.signal().rateHz() / 100 : 1)
                    : grabbed;
            Setup next =
                session
                    .setup()
                    .with(
                        step,
                        parameter.name(),
                        Words.exact(
                            new BigDecimal(
                                    grabbed
                                        * Math.pow(
                                            2, slider.getValue() / (double) TICKS_PER_DOUBLING),
                                    new MathContext(3))
                                .doubleValue()));
            if (first) {
              session.change(next);
            } else {
              session.adjust(next);
            }
          }
          if (!slider.getValueIsAdjusting()) {
            grabbed = Double.NaN;
            slider.setValue(0);
          }
        });
    return slider;
  }

  private OptionalDouble number() {
    OptionalDouble own = Units.tryParse(value(), parameter.unit());
    return own.isPresent()
        ? own
        : Units.tryParse(session.used(step, parameter.name()), parameter.unit());
  }

  private String spell(double value) {
    boolean period = parameter.unit().equals("Hz") && value > 0 && value < 0.01;
    double seconds = period ? 1 / value : value;
    if (!period && !(parameter.unit().equals("s") && value >= 600)) {
      return parameter.type() == ParameterInfo.Type.INTEGER ? Words.exact(value) : rounded(value);
    }
    DisplayUnit unit = DisplayUnit.ofPeriod(seconds);
    return (period ? "1/" : "") + rounded(seconds / unit.size()) + " " + unit.name();
  }

  private static String rounded(double value) {
    return Words.exact(new BigDecimal(value, new MathContext(3)).doubleValue());
  }

  private String control() {
    return session.setup().steps().get(step).id() + "." + parameter.name();
  }

  private <T extends JComponent> T named(T component) {
    component.setName(control());
    component.setToolTipText(label.getToolTipText());
    label.setLabelFor(component);
    return component;
  }
}
