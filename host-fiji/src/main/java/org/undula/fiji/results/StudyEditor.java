package org.undula.fiji.results;

import ij.IJ;
import ij.io.OpenDialog;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JDialog;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.SwingUtilities;
import javax.swing.WindowConstants;
import javax.swing.table.DefaultTableModel;
import org.undula.data.Table;
import org.undula.read.Sheet;
import org.undula.write.CsvOutput;

/** A table of recordings and their conditions that is filled in by hand, and saved as a study. */
final class StudyEditor {
  static final String CONDITION = "condition";
  static final String REPLICATE = "replicate";
  private static final String FILE = "file";
  private static final String HELP =
      "<html>Add the recordings, and type each one's condition. The first condition is the control.<br>"
          + "Name the replicates only if a dish or an animal has several files. One name in two conditions makes a pair.";

  private final Path file;
  private final DefaultTableModel cells;
  private final JTable grid;
  private final JDialog dialog = new JDialog(IJ.getInstance(), "Recordings and conditions", true);
  private final JLabel fault = new JLabel(" ");
  private boolean saved;

  private StudyEditor(Path file, List<String> headings, List<Sheet.Row> rows) {
    this.file = file;
    cells = new DefaultTableModel(headings.toArray(), 0);
    rows.forEach(
        row ->
            cells.addRow(
                headings.stream().map(name -> row.text(name.toLowerCase(Locale.ROOT))).toArray()));
    grid = new JTable(cells);
    grid.setRowHeight(grid.getRowHeight() + 6);
    grid.setShowGrid(true);
    grid.getTableHeader().setReorderingAllowed(false);
    grid.setPreferredScrollableViewportSize(new Dimension(760, 280));
    widenFiles();
    JPanel tools = new JPanel(new FlowLayout(FlowLayout.LEFT, 4, 0));
    tools.add(button("Add files...", this::addFiles));
    tools.add(button("Add column...", this::addColumn));
    tools.add(button("Fill down", this::fillDown));
    tools.add(button("Remove rows", this::removeRows));
    JPanel answers = new JPanel(new FlowLayout(FlowLayout.RIGHT, 4, 0));
    answers.add(button("Cancel", dialog::dispose));
    answers.add(button("Save and compare", this::save));
    JPanel foot = new JPanel(new BorderLayout(0, 6));
    foot.add(fault, BorderLayout.NORTH);
    foot.add(tools, BorderLayout.WEST);
    foot.add(answers, BorderLayout.EAST);
    JPanel page = new JPanel(new BorderLayout(0, 8));
    page.setBorder(BorderFactory.createEmptyBorder(10, 10, 10, 10));
    page.add(new JLabel(HELP), BorderLayout.NORTH);
    page.add(new JScrollPane(grid), BorderLayout.CENTER);
    page.add(foot, BorderLayout.SOUTH);
    dialog.setContentPane(page);
    dialog.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
    dialog.pack();
    dialog.setLocationRelativeTo(null);
  }

  /**
   * Shows the table in a file, or an empty one, and saves it there.
   *
   * @return the columns that have anything in them
   * @throws CancellationException if the user cancels
   */
  static List<String> edit(Path file) {
    boolean exists = Files.exists(file);
    List<Sheet.Row> rows = exists ? Sheet.read(file, FILE) : List.of();
    List<String> headings =
        exists ? Sheet.headings(file, FILE) : List.of(FILE, CONDITION, REPLICATE);
    AtomicReference<List<String>> filled = new AtomicReference<>(List.of());
    Runnable show =
        () -> {
          StudyEditor editor = new StudyEditor(file, headings, rows);
          editor.dialog.setVisible(true);
          filled.set(editor.saved ? editor.filled() : List.of());
        };
    try {
      if (SwingUtilities.isEventDispatchThread()) {
        show.run();
      } else {
        SwingUtilities.invokeAndWait(show);
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    } catch (InvocationTargetException failure) {
      throw new IllegalStateException(failure);
    }
    List<String> columns = Objects.requireNonNull(filled.get());
    if (columns.isEmpty()) {
      throw new CancellationException("Cancelled.");
    }
    return columns;
  }

  private JButton button(String label, Runnable action) {
    JButton button = new JButton(label);
    button.addActionListener(
        event -> {
          if (grid.isEditing()) {
            grid.getCellEditor().stopCellEditing();
          }
          fault.setText(" ");
          action.run();
        });
    return button;
  }

  private int fileColumn() {
    return IntStream.range(0, cells.getColumnCount())
        .filter(column -> cells.getColumnName(column).equalsIgnoreCase(FILE))
        .findFirst()
        .orElseThrow();
  }

  private void widenFiles() {
    grid.getColumnModel().getColumn(fileColumn()).setPreferredWidth(420);
  }

  private void addFiles() {
    JFileChooser chooser = new JFileChooser(OpenDialog.getLastDirectory());
    chooser.setMultiSelectionEnabled(true);
    if (chooser.showOpenDialog(dialog) == JFileChooser.APPROVE_OPTION) {
      OpenDialog.setLastDirectory(chooser.getCurrentDirectory() + File.separator);
      for (File chosen : chooser.getSelectedFiles()) {
        cells.setRowCount(cells.getRowCount() + 1);
        cells.setValueAt(chosen.getAbsolutePath(), cells.getRowCount() - 1, fileColumn());
      }
    }
  }

  private void addColumn() {
    String name =
        JOptionPane.showInputDialog(
            dialog, "A label such as genotype, or an option for reading such as rate:");
    if (name != null && !name.isBlank()) {
      cells.addColumn(name.strip());
      widenFiles();
    }
  }

  private void fillDown() {
    int[] rows = grid.getSelectedRows();
    int column = grid.getSelectedColumn();
    if (rows.length < 2 || column < 0 || column == fileColumn()) {
      fault.setText(
          "Drag down over the cells of one label. Fill down then copies the first into the others.");
      return;
    }
    IntStream.of(rows).forEach(row -> cells.setValueAt(text(rows[0], column), row, column));
  }

  private void removeRows() {
    int[] rows = grid.getSelectedRows();
    for (int i = rows.length - 1; i >= 0; i--) {
      cells.removeRow(rows[i]);
    }
  }

  private String text(int row, int column) {
    return Objects.toString(cells.getValueAt(row, column), "").strip();
  }

  private List<String> column(int column) {
    return IntStream.range(0, cells.getRowCount()).mapToObj(row -> text(row, column)).toList();
  }

  private List<String> filled() {
    return IntStream.range(0, cells.getColumnCount())
        .filter(column -> !String.join("", column(column)).isEmpty())
        .mapToObj(cells::getColumnName)
        .toList();
  }

  private void save() {
    if (cells.getRowCount() == 0 || column(fileColumn()).contains("")) {
      fault.setText("Each row needs a file. Add files, or remove the empty rows.");
      return;
    }
    List<Table.Column> columns = new ArrayList<>();
    for (int column = 0; column < cells.getColumnCount(); column++) {
      columns.add(Table.Column.ofText(cells.getColumnName(column), column(column)));
    }
    try {
      Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
      CsvOutput.write(Table.of("study", columns), file);
      saved = true;
      dialog.dispose();
    } catch (IOException failure) {
      fault.setText(
          "The table cannot be saved as " + file + ". Close it in other programs, or cancel.");
    }
  }
}
