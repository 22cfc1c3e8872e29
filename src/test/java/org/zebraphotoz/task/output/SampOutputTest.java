package org.zebraphotoz.task.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.zebraphotoz.io.output.RowSink;
import org.zebraphotoz.io.output.TableLayout;
import org.zebraphotoz.testing.TestHub;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.StarTable;

@ResourceLock(TestHub.LOCK)
class SampOutputTest {
  private static final String LOAD = "table.load.votable";

  @TempDir Path folder;
  @TempDir Path working;
  private final List<String> notes = new ArrayList<>();
  private TestHub hub;

  @BeforeEach
  void placeHub() {
    hub = new TestHub(folder);
  }

  @AfterEach
  void stopHub() {
    hub.close();
  }

  @Test
  void everyViewerGetsTheTableWithItsMetadata() throws Exception {
    TestHub.Desktop topcat = hub.start().join("topcat", LOAD);
    TestHub.Desktop aladin = hub.join("Aladin", LOAD);
    TestHub.Desktop zebra = hub.join("zebra", LOAD);
    send(Optional.empty());
    assertThat(topcat.next(LOAD).getParam("name")).isEqualTo("resultat");
    assertIsOurTable(topcat.tables.remove());
    assertIsOurTable(aladin.tables.remove());
    assertThat(zebra.tables).isEmpty();
    assertThat(notes).containsExactly("Sent the table to topcat and Aladin.");
    assertThat(working).isEmptyDirectory();
  }

  @Test
  void aladinAloneGetsItAndNeedNotReply() throws Exception {
    TestHub.Desktop topcat = hub.start().join("topcat", LOAD);
    TestHub.Desktop aladin = hub.join("Aladin", LOAD);
    aladin.mute = true;
    send(Optional.of("aladin"));
    assertIsOurTable(aladin.tables.remove());
    assertThat(topcat.tables).isEmpty();
    assertThat(notes).containsExactly("Sent the table to Aladin.");
  }

  @Test
  void aTableThatNobodyTakesIsSavedUnderANewName() throws Exception {
    assertSaved("No SAMP hub is running: start TOPCAT first.");
    hub.start();
    assertSaved("TOPCAT has not joined it");
    hub.join("topcat", LOAD).refusing = true;
    assertSaved("topcat did not load it (out of memory)");
    hub.crash();
    assertSaved("No SAMP hub is running");
    assertThat(working.toFile().list()).hasSize(4);
  }

  private void assertSaved(String reason) throws IOException {
    send(Optional.of("topcat"));
    String note = notes.remove(0);
    assertThat(note).contains(reason);
    Path saved = Path.of(note.replaceAll(".* saved as (.*)\\.$", "$1"));
    assertThat(saved).hasParent(working);
    assertIsOurTable(TestHub.table(saved.toUri().toString()));
  }

  private void send(Optional<String> client) {
    ColumnInfo ra = new ColumnInfo("ra", Double.class, "Right ascension");
    ra.setUCD("pos.eq.ra;meta.main");
    TableLayout layout = new TableLayout("r\u00e9sultat", List.of(ra), List.of(), 1);

    try (RowSink sink = new SampOutput("fit", notes::add, layout, client, hub.address(), working)) {
      sink.accept(new Object[] {150.25});
      sink.commit();
    }
  }

  private static void assertIsOurTable(StarTable table) throws IOException {
    assertThat(table.getColumnInfo(0).getUCD()).isEqualTo("pos.eq.ra;meta.main");
    assertThat(table.getRow(0)).containsExactly(150.25);
  }
}
