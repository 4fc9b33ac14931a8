package org.undula.fiji.explorer;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.swing.JComponent;
import javax.swing.JScrollPane;
import javax.swing.JTabbedPane;
import javax.swing.JTable;
import javax.swing.table.AbstractTableModel;
import javax.swing.table.DefaultTableCellRenderer;
import javax.swing.table.TableCellRenderer;
import org.jspecify.annotations.Nullable;
import org.undula.Result;
import org.undula.Selection;
import org.undula.Words;
import org.undula.data.Table;
import org.undula.kind.Shown;
import org.undula.study.Ensemble;
import org.undula.study.Survey;

/** The picture, and behind it a tab for each table of the result. */
@SuppressWarnings("serial") // A window is never serialised.
final class ResultTabs extends JTabbedPane {
  /** A column is as wide as its heading and its first cells, up to so many pixels. */
  private static final int WIDEST = 480;

  /** Hears of the member whose row the user has chosen. */
  Consumer<String> onMember = name -> {};

  private final List<JTable> ofMembers = new ArrayList<>();
  private boolean selecting;
  private @Nullable Result shown;

  ResultTabs(JComponent picture) {
    setFocusable(false);
    addTab("Figure", picture);
  }

  void show(Result result) {
    if (result.equals(shown)) {
      return;
    }
    shown = result;
    List<Table> tables =
        Shown.main(Selection.of(result)).stream().flatMap(one -> one.table().stream()).toList();
    String chosen = getTitleAt(getSelectedIndex());
    setSelectedIndex(0);
    while (getTabCount() > 1) {
      removeTabAt(1);
    }
    ofMembers.clear();
    for (Table table : tables) {
      String name =
          table.name().equals(Survey.MEMBERS)
              ? result.find(Ensemble.class).map(study -> study.noun() + "s").orElse(table.name())
              : table.name();
      addTab(
          Words.capitalised(name.replaceFirst("^<", " <")),
          new JScrollPane(view(table.rows() == 1 ? upright(table) : table)));
    }
    setSelectedIndex(Math.max(0, indexOfTab(chosen)));
  }

  /** One long row reads better as a list. */
  private static Table upright(Table table) {
    List<Table.Column> all = table.columns();
    return Table.of(
        table.name(),
        List.of(
            Table.Column.ofText("measure", all.stream().map(Table.Column::name).toList()),
            Table.Column.ofText(
                "value",
                all.stream()
                    .map(one -> one.isText() ? one.text(0) : spell(one.number(0)))
                    .toList())));
  }

  /** Shows a member's first row in each table, unless one of its rows is chosen already. */
  void select(String member) {
    selecting = true;
    for (JTable view : ofMembers) {
      if (view.getSelectedRow() < 0 || !member.equals(memberAt(view, view.getSelectedRow()))) {
        view.clearSelection();
        IntStream.range(0, view.getRowCount())
            .filter(row -> member.equals(memberAt(view, row)))
            .findFirst()
            .ifPresent(row -> view.changeSelection(row, 0, false, false));
      }
    }
    selecting = false;
  }

  private static String memberAt(JTable view, int row) {
    return String.valueOf(view.getModel().getValueAt(view.convertRowIndexToModel(row), 0));
  }

  private JTable view(Table table) {
    JTable view = new JTable(new Cells(table));
    if (table.columns().stream().limit(1).anyMatch(first -> first.name().equals("member"))) {
      ofMembers.add(view);
      view.getSelectionModel()
          .addListSelectionListener(
              event -> {
                if (!selecting && view.getSelectedRow() >= 0) {
                  onMember.accept(memberAt(view, view.getSelectedRow()));
                }
              });
    }
    view.setAutoResizeMode(JTable.AUTO_RESIZE_OFF);
    view.setAutoCreateRowSorter(true);
    // Names come from the user's files, and are never read as HTML.
    DefaultTableCellRenderer cells =
        new DefaultTableCellRenderer() {
          @Override
          protected void setValue(Object value) {
            boolean isNumber = value instanceof Double;
            setHorizontalAlignment(isNumber ? RIGHT : LEFT);
            setText(value instanceof Double number ? spell(number) : String.valueOf(value));
          }
        };
    cells.putClientProperty("html.disable", true);
    TableCellRenderer headings = view.getTableHeader().getDefaultRenderer();
    if (headings instanceof JComponent label) {
      label.putClientProperty("html.disable", true);
    }
    for (int column = 0; column < view.getColumnCount(); column++) {
      view.getColumnModel().getColumn(column).setCellRenderer(cells);
      int width = view.getFontMetrics(view.getFont()).stringWidth(view.getColumnName(column)) + 12;
      for (int row = 0; row < Math.min(50, table.rows()); row++) {
        width = Math.max(width, view.prepareRenderer(cells, row, column).getPreferredSize().width);
      }
      view.getColumnModel().getColumn(column).setPreferredWidth(Math.min(WIDEST, width + 16));
    }
    return view;
  }

  private static String spell(double number) {
    return Double.isNaN(number) ? "" : Words.number(number);
  }

  private static final class Cells extends AbstractTableModel {
    private final Table table;

    Cells(Table table) {
      this.table = table;
    }

    @Override
    public int getRowCount() {
      return table.rows();
    }

    @Override
    public int getColumnCount() {
      return table.columns().size();
    }

    @Override
    public String getColumnName(int column) {
      return table.columns().get(column).name();
    }

    @Override
    public Class<?> getColumnClass(int column) {
      return table.columns().get(column).isText() ? String.class : Double.class;
    }

    @Override
    public Object getValueAt(int row, int column) {
      Table.Column cells = table.columns().get(column);
      return cells.isText() ? cells.text(row) : (Object) cells.number(row);
    }
  }
}
