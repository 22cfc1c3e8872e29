package org.zebraphotoz.io.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.zebraphotoz.support.InputException;

@EnabledOnOs({OS.LINUX, OS.MAC})
class SafeOutputTest {
  private static final TableLayout LAYOUT =
      SampleTables.layout(SampleTables.column("id", Long.class));
  private static final Object[] ROW = {42L};
  private static final String CSV = "id\n42\n";

  @TempDir Path folder;

  /** Starts the file args[0] and waits; or, given a number of rows, writes them and commits. */
  static final class Writer {
    private Writer() {}

    public static void main(String[] args) throws IOException {
      RowSink sink = TableFiles.open(Path.of(args[0]), TableFormat.valueOf(args[1]), LAYOUT);
      for (long row = Long.parseLong(args[2]); row > 0; row--) {
        sink.accept(ROW);
      }
      if (args.length > 3) {
        System.out.println();
        System.in.read();
      } else {
        sink.commit();
      }
    }

    static ProcessBuilder command(String... args) {
      List<String> words =
          new ArrayList<>(
              List.of(
                  System.getProperty("java.home") + "/bin/java",
                  "-Xmx24m",
                  "-XX:+UseSerialGC",
                  "-XX:TieredStopAtLevel=1",
                  "-cp",
                  System.getProperty("java.class.path"),
                  Writer.class.getName()));
      words.addAll(List.of(args));
      return new ProcessBuilder(words);
    }
  }

  private static void writeCsv(Path target) {
    try (RowSink sink = TableFiles.open(target, TableFormat.CSV, LAYOUT)) {
      sink.accept(ROW);
      sink.commit();
    }
  }

  private String[] names() {
    return folder.toFile().list();
  }

  @ParameterizedTest
  @EnumSource(TableFormat.class)
  void nothingShowsBeforeTheCommit(TableFormat format) throws IOException {
    Path file = Files.writeString(folder.resolve("out"), "older");
    try (RowSink sink = TableFiles.open(file, format, LAYOUT)) {
      sink.accept(ROW);
      sink.finish();
      assertThat(file).hasContent("older");
    }
    assertThat(file).hasContent("older");
    assertThat(names()).containsExactly("out");
  }

  @Test
  void aSinkThatFailedCannotBeCommitted() {
    try (RowSink sink = TableFiles.open(folder.resolve("t.fits"), LAYOUT)) {
      assertThatThrownBy(() -> sink.accept(new Object[] {"no number"}))
          .isInstanceOf(ClassCastException.class);
      assertThatThrownBy(sink::commit).isInstanceOf(IllegalStateException.class);
    }
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aKilledRunLeavesTheOlderFileWhole(boolean forcibly) throws Exception {
    Path file = Files.writeString(folder.resolve("t.vot"), "older");
    Process process = Writer.command(file.toString(), "VOTABLE", "100000", "wait").start();
    assertThat(process.getInputStream().read()).isEqualTo('\n');
    writeCsv(file);
    assertThat(names()).as("a live run's file is left alone").hasSize(2);
    assertThat(forcibly ? process.toHandle().destroyForcibly() : process.toHandle().destroy())
        .isTrue();
    process.waitFor();
    assertThat(file).hasContent(CSV);
    if (forcibly) {
      writeCsv(file);
    }
    assertThat(names()).containsExactly("t.vot");
  }

  @Test
  void devStdoutAppendsToTheFileThatTheShellOpened() throws Exception {
    Path log = Files.writeString(folder.resolve("log"), "before\n");
    assertThat(
            Writer.command("/dev/stdout", "CSV", "1")
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .start()
                .waitFor())
        .isZero();
    assertThat(log).hasContent("before\n" + CSV);
  }

  @Test
  void aFullDiskIsNamed() {
    assumeTrue(Files.exists(Path.of("/dev/full")));
    assertThatThrownBy(() -> writeCsv(Path.of("/dev/full")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("/dev/full", "disk is full");
    assertThat(Files.isRegularFile(Path.of("/dev/full"))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aClosedPipeEndsTheRunPromptly(boolean throughPrintStream) throws IOException {
    Pipe pipe = Pipe.open();
    pipe.source().close();
    try (OutputStream raw = Channels.newOutputStream(pipe.sink());
        RowSink sink =
            TableFiles.open(
                throughPrintStream ? new PrintStream(raw) : raw, TableFormat.TEXT, LAYOUT)) {
      assertThatThrownBy(() -> Collections.nCopies(20_000, ROW).forEach(sink::accept))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("standard output", "closed");
    }
  }

  @Test
  void aNamedPipeIsWrittenAndNotReplaced() throws Exception {
    Path fifo = folder.resolve("fifo");
    SampleTables.run("mkfifo", fifo.toString());
    CompletableFuture<Void> writing = CompletableFuture.runAsync(() -> writeCsv(fifo));
    assertThat(SampleTables.run("timeout", "10", "cat", fifo.toString())).isEqualTo(CSV);
    writing.get();
    assertThat(Files.isRegularFile(fifo)).isFalse();
  }

  @Test
  void aLinkStaysAndItsFileIsReplaced() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), Path.of("real.csv"));
    writeCsv(link);
    writeCsv(link);
    assertThat(link).isSymbolicLink();
    assertThat(folder.resolve("real.csv")).hasContent(CSV);
  }

  @Test
  void permissionsAreThoseOfANewFileOrOfTheOlderOne() throws IOException {
    Path file = folder.resolve("x".repeat(250) + ".csv");
    writeCsv(file);
    assertThat(Files.getPosixFilePermissions(file))
        .isEqualTo(Files.getPosixFilePermissions(Files.createFile(folder.resolve("plain"))));
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));
    writeCsv(file);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-rw----");
  }

  @Test
  void aBadTargetFailsAtOnce() throws IOException {
    Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    assertThatThrownBy(() -> PendingFile.create(loop))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("form a loop");
    assertThatThrownBy(() -> PendingFile.create(folder))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("is a folder");
    assertThatThrownBy(() -> PendingFile.create(folder.resolve("absent/t.csv")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("absent/t.csv", "Create the folder");
  }

  @Test
  void anInterruptIsACancellation() {
    try (RowSink sink = TableFiles.open(folder.resolve("t.fits"), LAYOUT)) {
      Thread.currentThread().interrupt();
      assertThatThrownBy(sink::commit).isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
    assertThat(folder).isEmptyDirectory();
  }
}
