package org.zebraphotoz.gui;

import java.util.List;
import javax.swing.DefaultCellEditor;
import javax.swing.DefaultComboBoxModel;
import javax.swing.JComboBox;
import javax.swing.JTable;
import javax.swing.table.AbstractTableModel;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.task.input.BandPairing;

/** The bands with their columns. An edit becomes bands=, col.X= or err.X=, and is checked. */
final class PairingTable {
  static final int USE = 0;
  static final int BAND = 1;
  static final int VALUE = 2;
  static final int ERROR = 3;
  private static final List<String> HEADINGS = List.of("Use", "Band", "Value", "Error", "Unit");
  private static final int[] WIDTHS = {36, 48, 90, 96, 68};

  private final Workbench workbench;
  private final Rows rows = new Rows();
  private final JComboBox<String> columns = new JComboBox<>();
  private final JTable table;
  private BandPairing pairing = BandPairing.NONE;

  PairingTable(Workbench workbench) {
    this.workbench = workbench;
    table = new JTable(rows);
    table.setName("pairing");
    table.getTableHeader().setReorderingAllowed(false);
    table.setRowSelectionAllowed(false);
    table.setFillsViewportHeight(true);
    table.setToolTipText(
        "Click a value or an error to choose another column. An error may be a number, or 5%.");
    table.putClientProperty("terminateEditOnFocusLost", true);
    columns.setEditable(true);
    table.setDefaultEditor(String.class, new DefaultCellEditor(columns));
    for (int column = 0; column < WIDTHS.length; column++) {
      table.getColumnModel().getColumn(column).setPreferredWidth(WIDTHS[column]);
    }
  }

  JTable component() {
    return table;
  }

  void show(BandPairing replacement) {
    if (table.isEditing()) {
      table.getCellEditor().cancelCellEditing();
    }
    pairing = replacement;
    columns.setModel(new DefaultComboBoxModel<>(pairing.columns().toArray(String[]::new)));
    rows.fireTableDataChanged();
  }

  @SuppressWarnings("serial")
  private final class Rows extends AbstractTableModel {
    @Override
    public int getRowCount() {
      return pairing.rows().size();
    }

    @Override
    public int getColumnCount() {
      return HEADINGS.size();
    }

    @Override
    public String getColumnName(int column) {
      return HEADINGS.get(column);
    }

    @Override
    public Class<?> getColumnClass(int column) {
      return column == USE ? Boolean.class : String.class;
    }

    @Override
    public boolean isCellEditable(int row, int column) {
      return column == USE || column == VALUE || column == ERROR;
    }

    @Override
    public Object getValueAt(int index, int column) {
      BandPairing.Row row = pairing.rows().get(index);
      Setup setup = workbench.setup();
      return switch (column) {
        case USE -> setup.uses(row, pairing);
        case BAND -> row.band();
        case VALUE -> setup.values().getOrDefault(Setup.VALUE_PREFIX + row.band(), row.value());
        case ERROR -> setup.values().getOrDefault(Setup.ERROR_PREFIX + row.band(), row.error());
        default -> row.unit();
      };
    }

    @Override
    public void setValueAt(@Nullable Object value, int index, int column) {
      if (value == null || value.equals(getValueAt(index, column))) {
        return;
      }
      String band = pairing.rows().get(index).band();
      workbench.edit(
          setup -> {
            if (column != USE) {
              Setup using =
                  setup.value(Setup.BANDS).isEmpty() ? setup : setup.withBand(pairing, band, true);
              return using.with(
                  (column == VALUE ? Setup.VALUE_PREFIX : Setup.ERROR_PREFIX) + band,
                  value.toString());
            }
            Setup changed = setup.withBand(pairing, band, (Boolean) value);
            return (Boolean) value
                ? changed
                : changed.with(Setup.VALUE_PREFIX + band, "").with(Setup.ERROR_PREFIX + band, "");
          });
      fireTableRowsUpdated(index, index);
      workbench.checkPairing();
    }
  }
}
