package org.zebraphotoz.spark;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;

/**
 * Writes each record as a file, named by its key. Hadoop's committer lets through the files of one
 * whole attempt at each task, so a lost worker leaves neither gaps nor doubles.
 */
public final class NamedFiles extends FileOutputFormat<String, NamedFiles.Content> {
  /** What goes into a file. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  @Override
  public RecordWriter<String, Content> getRecordWriter(TaskAttemptContext task) throws IOException {
    Path attempt = getDefaultWorkFile(task, "").getParent();
    return new RecordWriter<>() {
      @Override
      public void write(String name, Content content) throws IOException {
        Path file = new Path(attempt, name);
        try (OutputStream out = file.getFileSystem(task.getConfiguration()).create(file)) {
          content.writeTo(out);
        }
      }

      @Override
      public void close(TaskAttemptContext unused) {}
    };
  }
}
