package org.zebraphotoz.io.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.zebraphotoz.io.table.TableFile;
import org.zebraphotoz.io.table.TableOptions;
import org.zebraphotoz.io.text.TextOptions;
import org.zebraphotoz.support.InputException;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.StoragePolicy;
import uk.ac.starlink.table.Tables;

class Hdf5Test {
  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  private StarTable read(String name, String hdu) throws IOException {
    try (TableFile table =
        TableFile.open(
            folder.resolve(name),
            name,
            new TableOptions(null, hdu, TextOptions.DETECT),
            TableFile.Purpose.EVERYTHING,
            notes::add)) {
      return StoragePolicy.PREFER_MEMORY.copyTable(table);
    }
  }

  private static Stream<String> names(StarTable table) {
    return Stream.of(Tables.getColumnInfos(table)).map(ColumnInfo::getName);
  }

  @Test
  void everyColumnSurvivesAndH5pyAgrees() throws Exception {
    SampleTables.write(folder.resolve("t.hdf5"), SampleTables.awkward());
    StarTable table = read("t.hdf5", null);
    assertThat(names(table)).containsExactlyElementsOf(names(SampleTables.awkward()).toList());
    assertThat(SampleTables.cells(table, 0)).containsExactly(9007199254740993L, null, -5L);
    assertThat(SampleTables.cells(table, 13)).containsExactly("18446744073709551614", null, "1");
    assertThat(table.getColumnInfo(2).getUnitString()).isEqualTo("Mpc");
    assertThat(table.getColumnInfo(8).getShape()).containsExactly(2, 2);
    assertThat(table.getParameterByName("zgrid").getValue()).isEqualTo(SampleTables.GRID);
    String script =
        """
        import h5py, numpy as np
        f = h5py.File('t.hdf5')
        assert f['id'][0] == 2**53 + 1 and list(f['id.mask']) == [False, True, False]
        assert f['dist'][0] == 1e-300 and np.isnan(f['dist'][1]) and f['dist'].attrs['unit'] == b'Mpc'
        assert f['ok'].dtype == bool and f['u64'][0] == 2**64 - 2 and f['label'][0] == b'007'
        assert f['pz'][0, 2] == 3 and f['grid'].shape == (3, 2, 2) and list(f['ragged'][2]) == [1, 2, 3]
        assert list(f.attrs['zgrid']) == [0, 0.5, 1e10]
        print('agrees')
        """;
    assertThat(SampleTables.python(script, folder)).isEqualTo("agrees\n");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 30_000})
  void aQpFileHoldsEveryObjectAndAFlatDensityForTheUnfitted(int count) throws Exception {
    try (ArraySink pz =
        QpFile.create(
            folder.resolve("pz.hdf5"),
            new double[] {0, 1, 2},
            SampleTables.column("n", String.class),
            List.of())) {
      for (int i = 0; i < count; i++) {
        pz.accept(
            "g" + i,
            i == 7 ? new float[] {Float.NaN, Float.NaN, Float.NaN} : new float[] {1, i, 2});
      }
      pz.commit();
    }
    String script =
        """
        import h5py, numpy as np
        f = h5py.File('pz.hdf5')
        y, mode = f['data/yvals'][:], f['ancil/zmode'][:]
        assert f['meta/xvals'][:].tolist() == [[0, 1, 2]] and f['meta/pdf_name'][:].tolist() == [b'interp']
        assert f['ancil/id'][:].tolist() == [b'g%d' % i for i in range(len(y))]
        if len(y):
            assert list(y[7]) == [0.5] * 3 and np.isnan(mode[7]) and list(y[-1]) == [1, len(y) - 1, 2]
            assert mode[0] == 2 and mode[-1] == 1
        print(y.shape)
        """;
    assertThat(SampleTables.python(script, folder)).isEqualTo("(" + count + ", 3)\n");
  }

  @Test
  void readsGroupsOfDatasetsInBlocksAndSaysWhatItLeavesOut() throws Exception {
    SampleTables.python(
        """
        import h5py, numpy as np
        with h5py.File('a.hdf5', 'w', userblock_size=512) as f:
            g, n = f.create_group('deep/photometry'), 50000
            g.create_dataset('a', data=np.arange(n, dtype='>f4'), chunks=(777,), compression='gzip', shuffle=True)
            g['b'] = np.arange(2 * n).reshape(n, 2)
            g['c'] = np.array(['\\u661f%d' % i for i in range(n)], dtype=h5py.string_dtype())
            g['d'] = np.arange(n) % 2 == 1
            g['bands'] = [b'g', b'r']
            g['elsewhere'] = h5py.ExternalLink('other.hdf5', '/x')
            f['a/x'] = [1.5]
            f.create_dataset('holes/x', (100,), 'f8', chunks=(10,), fillvalue=np.nan)[:10] = 1
        """,
        folder);
    StarTable table = read("a.hdf5", null);
    assertThat(table.getRow(49_999))
        .containsExactly(49_999f, new long[] {99_998, 99_999}, "\u661f49999", true);
    assertThat(SampleTables.cells(table, 0))
        .isEqualTo(IntStream.range(0, 50_000).mapToObj(i -> (float) i).toList());
    assertThat(String.join("\n", notes))
        .contains("(/deep/photometry) is read; hdu=", "left out", "bands", "elsewhere");
    assertThat(read("a.hdf5", "a").getRow(0)).containsExactly(1.5);
    assertThatThrownBy(() -> read("a.hdf5", "b"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("/deep/photometry");
    assertThatThrownBy(() -> read("a.hdf5", "holes"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("column x");
    Files.write(
        folder.resolve("cut.hdf5"),
        Arrays.copyOf(Files.readAllBytes(folder.resolve("a.hdf5")), 3000));
    assertThatThrownBy(() -> read("cut.hdf5", null))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cut.hdf5");
  }

  @Test
  void readsBothLayoutsOfPandasWithTheirTextAndIndex() throws Exception {
    SampleTables.python(
        """
        import pandas as pd, tables
        frame = pd.DataFrame({'id': [7, 8, 9], 'x': [1.5, 2.5, None], 'name': ['\\u00c5', None, '\\u00c5'],
                              'ok': [True, False, True], 'y': [4., 5., 6.], 'field': ['a', 'b', 'c']}).set_index('id')
        frame.to_hdf('fixed.h5', key='k')
        frame.to_hdf('table.h5', key='k', format='table')
        """,
        folder);
    for (String name : List.of("fixed.h5", "table.h5")) {
      StarTable table = read(name, null);
      assertThat(names(table)).containsExactly("id", "x", "name", "ok", "y", "field");
      assertThat(table.getRow(1)).containsExactly(8L, 2.5, null, false, 5.0, "b");
      assertThat(table.getRow(2)).containsExactly(9L, Double.NaN, "\u00c5", true, 6.0, "c");
    }
    assertThat(notes).isEmpty();
  }

  @Test
  void noColumnTakesAnothersValues() throws Exception {
    SampleTables.python(
        """
        import h5py, pandas as pd, tables
        frame = pd.DataFrame({0: [1.], 'g': [22.5], 'id': [7], 'name': ['a']})
        frame.to_hdf('fixed.h5', key='k', complevel=5)
        frame.to_hdf('table.h5', key='k', format='table')
        frame.iloc[:0].to_hdf('empty.h5', key='k')
        with h5py.File('packed.h5', 'w') as file:
            file['id'], file['g'] = [7], [2250]
            file['g'].attrs['scale_factor'] = 0.01
        """,
        folder);
    assertThat(names(read("fixed.h5", null))).containsExactly("0", "g", "id", "name");
    assertThat(read("fixed.h5", null).getRow(0)).containsExactly(1.0, 22.5, 7L, "a");
    assertThat(read("empty.h5", null).getRowCount()).isZero();
    assertThat(notes).isEmpty();
    assertThat(names(read("table.h5", null))).containsExactly("id", "name");
    assertThat(names(read("packed.h5", null))).containsExactly("id");
    assertThat(notes).hasSize(2).allMatch(note -> note.contains("left out"));
  }

  @Test
  void pandasNamesMayHaveAnyLetter() throws Exception {
    SampleTables.python(
        """
        import pandas as pd, tables
        frame = pd.DataFrame({'n\\xe9': [7], '\\xb5\\x85\\xc5': [1.5], '\\u03bb\\U0001d6fc': [2.5], '\\xe9': [3.5]})
        frame.set_index('n\\xe9').to_hdf('table.h5', key='k', format='table', data_columns=['\\xe9'])
        """,
        folder);
    StarTable table = read("table.h5", null);
    assertThat(names(table))
        .containsExactly(
            "n\u00e9", "\u00b5\u0085\u00c5", "\u03bb" + Character.toString(0x1d6fc), "\u00e9");
    assertThat(table.getRow(0)).containsExactly(7L, 1.5, 2.5, 3.5);
  }
}
