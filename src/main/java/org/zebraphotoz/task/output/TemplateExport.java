package org.zebraphotoz.task.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.zebraphotoz.io.output.PendingFile;
import org.zebraphotoz.learn.paper.TemplateOptimisation;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.model.template.TemplateSet;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;

/** Writes templates as two-column text, with a list file for each sequence. */
public final class TemplateExport {
  private TemplateExport() {}

  public static void write(TemplateSet set, Path folder) {
    try {
      Files.createDirectories(folder);
      for (TemplateSet.Sequence sequence : set.sequences()) {
        String label = sequence.label().isEmpty() ? "original" : sequence.label();
        StringBuilder list = new StringBuilder();
        for (int t = 0; t < sequence.templates().size(); t++) {
          Template template = sequence.templates().get(t);
          // A name comes from a file or a service, so it must not be able to choose a path.
          String name =
              Text.format("%02d_%s_%s.sed", t + 1, template.name(), label)
                  .replaceAll("[^\\w.+-]", "_");
          writeText(folder.resolve(name), table(template.spectrum()));
          list.append(name).append('\n');
        }
        writeText(folder.resolve(label.replaceAll("[^\\w.+-]", "_") + ".list"), list.toString());
      }
    } catch (IOException e) {
      throw new InputException(
          "Cannot write the templates into "
              + folder
              + " ("
              + e
              + "). Give a folder that you may write to.",
          e);
    }
  }

  private static String table(Curve spectrum) {
    double[] wavelengthsA = spectrum.wavelengthsA();
    double[] values = TemplateOptimisation.normalised(spectrum).values();
    return IntStream.range(0, values.length)
        .mapToObj(i -> wavelengthsA[i] + " " + (float) values[i] + "\n")
        .collect(Collectors.joining("", "# wavelength/Angstrom f_lambda\n", ""));
  }

  private static void writeText(Path file, String text) throws IOException {
    try (PendingFile pending = PendingFile.create(file)) {
      Files.writeString(pending.temporary(), text);
      pending.commit();
    }
  }
}
