package org.zebraphotoz.vo;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;

/** Downloaded files gathered in one folder under distinct names, with a list of them. */
final class FileSet {
  /** More than any library of templates; a query that finds more is too wide. */
  private static final int MAX_FILES = 2000;

  private static final String LIST_NAME = "_files.list";

  private final Map<String, Path> members = new LinkedHashMap<>();
  private final Set<String> stems = new HashSet<>();

  /** Fetches the files that a downloaded list names, and returns a list of the copies. */
  static Path listedIn(Cache.Entry list, Downloads downloads) {
    List<String> lines;
    try {
      lines =
          new String(Files.readAllBytes(list.file()), StandardCharsets.UTF_8)
              .lines()
              .map(line -> line.replaceAll("^\\uFEFF|#.*", "").strip())
              .filter(line -> !line.isEmpty())
              .toList();
    } catch (IOException e) {
      throw new InputException("Cannot read " + list.file() + ": " + e, e);
    }
    requireFew(list.origin(), lines.size());
    FileSet set = new FileSet();
    List<String> local = lines.stream().map(line -> set.fetch(line, list, downloads)).toList();
    return downloads.cache().storeList(list.origin(), set.members, LIST_NAME, local);
  }

  /** Lists put a band's name before the address, or numbers around it. Those words are kept. */
  private String fetch(String line, Cache.Entry list, Downloads downloads) {
    String[] words = line.split("\\s+", -1);
    int address = words.length - 1;
    while (address > 0 && words[address].matches("[-+.\\d]+")) {
      address--;
    }
    if (!words[address].startsWith("svo:")) {
      Path file = downloads.file(Urls.link(URI.create(list.origin()), words[address]), true).file();
      words[address] = add(FileNames.stem(String.valueOf(file.getFileName())), file);
    }
    return String.join(" ", words);
  }

  static void requireFew(String source, int count) {
    if (count > MAX_FILES) {
      throw new InputException(
          Text.format(
              "%s lists %,d files, and zebra fetches at most %,d. Ask for fewer.",
              source, count, MAX_FILES));
    }
  }

  /** Returns the name that the file is given. */
  String add(String title, Path file) {
    String wanted = FileNames.safe(title, "spectrum");
    String stem = wanted;
    // Some file systems ignore case.
    for (int copy = 2; !stems.add(stem.toLowerCase(Locale.ROOT)); copy++) {
      stem = wanted + "_" + copy;
    }
    String name = stem + FileNames.extension(String.valueOf(file.getFileName()));
    members.put(name, file);
    return name;
  }

  Path store(String request, Cache cache) {
    return cache.storeList(request, members, LIST_NAME, List.copyOf(members.keySet()));
  }
}
