package org.undula.fiji.command;

import javax.swing.BoxLayout;
import javax.swing.JComponent;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;
import org.scijava.widget.AbstractInputWidget;

/** One row of the Swing dialog that Fiji makes from an operator's parameters. */
abstract class SwingRow<T> extends AbstractInputWidget<T, JPanel> {
  private @Nullable JPanel panel;

  /** Puts the control into the row, with the parameter's description as its tooltip. */
  final void place(JComponent control) {
    String description = get().getItem().getDescription();
    control.setToolTipText(description == null || description.isEmpty() ? null : description);
    getComponent().add(control);
  }

  @Override
  public final JPanel getComponent() {
    if (panel == null) {
      panel = new JPanel();
      panel.setLayout(new BoxLayout(panel, BoxLayout.X_AXIS));
    }
    return panel;
  }

  @Override
  public final Class<JPanel> getComponentType() {
    return JPanel.class;
  }
}
