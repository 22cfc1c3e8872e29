package org.zebraphotoz.gui;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Dimension;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JTable;
import javax.swing.table.AbstractTableModel;
import javax.swing.table.DefaultTableCellRenderer;
import javax.swing.table.TableRowSorter;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.result.ResultRow;
import org.zebraphotoz.support.Text;

/** A sortable list of a result's rows. */
final class GalaxyList {
  private record Column(
      String heading, String widest, Class<?> type, Function<ResultRow, @Nullable Object> cell) {}

  private static final int ID = 1;
  private static final int MOST_COLUMN_PIXELS = 200;

  /** Shorter ids first, which puts whole numbers in their order. */
  private static final Comparator<String> ID_ORDER =
      Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

  private static final String CHI2 = "χ²";
  private static final List<Column> COLUMNS =
      List.of(
          new Column("Row", "0000", Long.class, galaxy -> galaxy.row() + 1),
          new Column("id", "0000", String.class, ResultRow::id),
          new Column("z_phot", "00.000", Double.class, galaxy -> known(galaxy.zPhot())),
          new Column("z_spec", "00.000", Double.class, galaxy -> known(galaxy.zSpec())),
          new Column(
              "Δz/(1+z)", "-0.000", Double.class, galaxy -> known(galaxy.comparison().deviation())),
          new Column(CHI2, "000.0", Double.class, galaxy -> known(galaxy.chi2())),
          new Column("flags", "multimodal", String.class, ResultRow::flagWords));

  private final Rows rows = new Rows();
  private final JTable table;
  private List<ResultRow> galaxies = List.of();
  private boolean following;

  /**
   * @param chosen hears the row that the user picks
   */
  GalaxyList(LongConsumer chosen) {
    table =
        new JTable(rows) {
          private static final long serialVersionUID = 1L;

          /** A narrow list scrolls sideways, and cuts no number short. */
          @Override
          public boolean getScrollableTracksViewportWidth() {
            return getParent().getWidth() >= getMinimumSize().width;
          }
        };
    table.setName("galaxies");
    TableRowSorter<Rows> sorter = new TableRowSorter<>(rows);
    sorter.setComparator(ID, ID_ORDER);
    table.setRowSorter(sorter);
    table.setFillsViewportHeight(true);
    table.getTableHeader().setReorderingAllowed(false);
    table.setDefaultRenderer(Double.class, new Decimals("%.3f"));
    table.getColumn(CHI2).setCellRenderer(new Decimals("%.1f"));
    table.setShowVerticalLines(true);
    table.setIntercellSpacing(new Dimension(1, 0));
    for (int column = 0; column < COLUMNS.size(); column++) {
      widen(column, "");
    }
    table
        .getSelectionModel()
        .addListSelectionListener(
            event -> {
              if (!following && !event.getValueIsAdjusting() && table.getSelectedRowCount() == 1) {
                chosen.accept(selected()[0]);
              }
            });
  }

  JTable component() {
    return table;
  }

  /** They must be in the order of their rows. */
  void show(List<ResultRow> replacement) {
    following = true;
    table.clearSelection();
    galaxies = replacement;
    widen(0, galaxies.isEmpty() ? "" : Long.toString(galaxies.get(galaxies.size() - 1).row() + 1));
    widen(
        ID,
        galaxies.stream()
            .map(ResultRow::id)
            .max(Comparator.comparingInt(String::length))
            .orElse(""));
    rows.fireTableDataChanged();
    following = false;
  }

  /** Marks a row that was chosen elsewhere, if it is listed. */
  void follow(long row) {
    int index =
        IntStream.range(0, galaxies.size())
            .filter(i -> galaxies.get(i).row() == row)
            .findFirst()
            .orElse(-1);
    following = true;
    if (index < 0) {
      table.clearSelection();
    } else {
      int shown = table.convertRowIndexToView(index);
      table.setRowSelectionInterval(shown, shown);
      table.scrollRectToVisible(table.getCellRect(shown, 0, true));
    }
    following = false;
  }

  long[] selected() {
    return Arrays.stream(table.getSelectedRows())
        .mapToLong(shown -> galaxies.get(table.convertRowIndexToModel(shown)).row())
        .sorted()
        .toArray();
  }

  private void widen(int index, String longest) {
    Column column = COLUMNS.get(index);
    int pixels =
        Stream.of(column.heading(), column.widest(), longest)
            .mapToInt(table.getFontMetrics(table.getFont())::stringWidth)
            .max()
            .orElseThrow();
    int width = Math.min(UIScale.scale(MOST_COLUMN_PIXELS), pixels + UIScale.scale(Widgets.GAP));
    table.getColumnModel().getColumn(index).setMinWidth(width);
    table.getColumnModel().getColumn(index).setPreferredWidth(width);
  }

  private static @Nullable Double known(double value) {
    return Double.isFinite(value) ? value : null;
  }

  @SuppressWarnings("serial")
  private static final class Decimals extends DefaultTableCellRenderer {
    private final String format;

    Decimals(String format) {
      this.format = format;
      setHorizontalAlignment(RIGHT);
    }

    @Override
    protected void setValue(@Nullable Object value) {
      setText(value instanceof Double number ? Text.format(format, number) : "");
    }
  }

  @SuppressWarnings("serial")
  private final class Rows extends AbstractTableModel {
    @Override
    public @Nullable Object getValueAt(int row, int column) {
      return COLUMNS.get(column).cell().apply(galaxies.get(row));
    }

    @Override
    public Class<?> getColumnClass(int column) {
      return COLUMNS.get(column).type();
    }

    @Override
    public String getColumnName(int column) {
      return COLUMNS.get(column).heading();
    }

    @Override
    public int getColumnCount() {
      return COLUMNS.size();
    }

    @Override
    public int getRowCount() {
      return galaxies.size();
    }
  }
}
