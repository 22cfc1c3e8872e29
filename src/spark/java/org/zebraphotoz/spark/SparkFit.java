package org.zebraphotoz.spark;

import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.SerializableConfiguration;
import org.zebraphotoz.result.FlagTally;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.Jobs;
import org.zebraphotoz.task.cluster.PartFitter;
import org.zebraphotoz.task.cluster.PartReader;
import org.zebraphotoz.task.cluster.PartSample;
import org.zebraphotoz.task.cluster.SplitFit;
import org.zebraphotoz.task.fitting.SampleKind;
import org.zebraphotoz.task.option.OutputOptions;
import org.zebraphotoz.task.option.SourceOptions;
import org.zebraphotoz.task.param.Command;
import scala.Tuple2;

/**
 * Fits a folder of Parquet files into another, a Spark task to a file. The files are read and
 * written by zebra's own code, so their columns mean just what they do to {@code zebra fit}.
 */
public final class SparkFit {
  private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";

  /** Each sampling task sends back a whole sample, so there are few of them. */
  private static final int SAMPLING_TASKS_PER_CORE = 4;

  private final JavaSparkContext spark;
  private final Broadcast<SerializableConfiguration> hadoop;
  private final List<StoredPart> parts;

  private SparkFit(JavaSparkContext spark, List<StoredPart> parts) {
    this.spark = spark;
    this.hadoop = spark.broadcast(new SerializableConfiguration(spark.hadoopConfiguration()));
    this.parts = parts;
  }

  /** Takes the name=value words of the fit task. */
  public static void main(String[] args) throws IOException {
    try {
      Command command = Jobs.named("fit").parse(List.of(args));
      SplitFit.check(command);
      Path in = new Path(command.get(SourceOptions.IN));
      Path out = new Path(command.get(OutputOptions.OUT));
      try (JavaSparkContext spark = new JavaSparkContext(configuration())) {
        SparkFit job = new SparkFit(spark, StoredPart.list(in, spark.hadoopConfiguration()));
        claim(out, in, spark.hadoopConfiguration());
        job.run(command, out, System.err::println);
      }
    } catch (Exception e) {
      // Spark wraps what an executor throws, and throws checked exceptions undeclared.
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof InputException) {
          System.err.println("Error: " + cause.getMessage());
          System.exit(1);
        }
      }
      throw e;
    }
  }

  private static SparkConf configuration() {
    SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "zebra fit");
    return conf.set(
        EXECUTOR_OPTIONS, conf.get(EXECUTOR_OPTIONS, "") + " --add-modules=jdk.incubator.vector");
  }

  /** Refuses a folder that holds anything, before any work is done. */
  private static void claim(Path out, Path in, Configuration hadoop) throws IOException {
    FileSystem files = out.getFileSystem(hadoop);
    if ((files.makeQualified(out) + "/")
        .startsWith(in.getFileSystem(hadoop).makeQualified(in) + "/")) {
      throw new InputException("out=" + out + " lies within in=. Name a folder outside it.");
    }
    if (files.exists(out)) {
      if (files.listStatus(out).length > 0) {
        throw new InputException("out=" + out + " exists. Remove it, or name a new folder.");
      }
      files.delete(out, false);
    }
  }

  private void run(Command command, Path out, Progress progress) throws IOException {
    // The largest, because units are checked against the values, and a file may have none.
    StoredPart example = Collections.max(parts, Comparator.comparingLong(StoredPart::bytes));
    SplitFit fit =
        example.read(spark.hadoopConfiguration(), part -> SplitFit.open(command, part, progress));
    progress.note("Fitting " + Text.count(parts.size(), "file") + " like that one.");
    // An executor would take a relative path from its own working folder.
    FileSystem files = out.getFileSystem(spark.hadoopConfiguration());
    FlagTally tally = fitAll(fit.prepare(this::sampleAll), files.makeQualified(out));
    confirm(files, out);
    fit.finish();
    progress.note(tally.describeByLine());
  }

  /** Hadoop reports success even if the executors wrote to disks that the driver cannot see. */
  private void confirm(FileSystem files, Path out) throws IOException {
    int found = StoredPart.filesIn(files, out).size();
    if (found != parts.size()) {
      files.delete(new Path(out, "_SUCCESS"), false);
      throw new InputException(
          Text.format(
              "out=%s holds %,d files, not %,d. Name a folder that all the machines share.",
              out, found, parts.size()));
    }
  }

  private PartSample sampleAll(PartReader local, SampleKind kind) {
    Broadcast<PartReader> reader = spark.broadcast(local);
    Broadcast<SerializableConfiguration> files = hadoop;
    int tasks = Math.min(parts.size(), SAMPLING_TASKS_PER_CORE * spark.defaultParallelism());
    spark.setJobDescription("Sampling the catalogue");
    return spark
        .parallelize(parts, tasks)
        .map(part -> part.read(files.value().value(), each -> reader.value().sample(each, kind)))
        .treeReduce((one, other) -> reader.value().merge(one, other));
  }

  private FlagTally fitAll(PartFitter local, Path out) {
    Broadcast<PartFitter> fitter = spark.broadcast(local);
    Broadcast<SerializableConfiguration> files = hadoop;
    CollectionAccumulator<FlagTally> tallies = spark.sc().collectionAccumulator();
    spark.setJobDescription("Fitting");
    spark
        .parallelize(parts, parts.size())
        .mapToPair(
            stored ->
                new Tuple2<String, NamedFiles.Content>(
                    stored.name(),
                    stream ->
                        tallies.add(
                            stored.read(
                                files.value().value(),
                                part -> fitter.value().fit(part, stream, System.err::println)))))
        .saveAsNewAPIHadoopFile(
            out.toString(), String.class, NamedFiles.Content.class, NamedFiles.class);
    return tallies.value().stream().reduce(FlagTally::plus).orElseThrow();
  }
}
