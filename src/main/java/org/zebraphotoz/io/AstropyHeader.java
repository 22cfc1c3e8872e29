package org.zebraphotoz.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.AbstractConstruct;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.Tables;

/**
 * The YAML in which astropy describes a table: the header of ECSV, which it also puts in FITS,
 * Parquet and HDF5 files. Tags are ignored, so that no object of a named class is ever made.
 */
public final class AstropyHeader {
  private static final int MAX_CHARS = 32 << 20;
  private static final Pattern KNOWN_TYPE =
      Pattern.compile("bool|u?int(8|16|32)|int64|float(32|64)");

  private final Map<?, ?> root;

  private AstropyHeader(Map<?, ?> root) {
    this.root = root;
  }

  public static AstropyHeader parse(String yaml) throws IOException {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(MAX_CHARS);
    // Each column with a unit is an alias of the first that has it.
    options.setMaxAliasesForCollections(Integer.MAX_VALUE);
    options.setTagInspector(tag -> true);
    try {
      return new AstropyHeader(mapping(new Yaml(new Untagged(options)).load(yaml)));
    } catch (YAMLException | ClassCastException e) {
      throw new IOException(
          "its YAML header is damaged ("
              + String.valueOf(e.getMessage()).replaceAll("\\s+", " ").strip()
              + ")",
          e);
    }
  }

  /** Fills in what a table's own format left unsaid. YAML that cannot be read says nothing. */
  public static void describe(StarTable table, String yaml) {
    try {
      parse(yaml).describe(table);
    } catch (IOException e) {
      // The columns stay as their format has them, and a flux without a unit is never guessed.
    }
  }

  /** Gives the columns their units, descriptions and UCDs, where they have none. */
  public void describe(StarTable table) {
    Map<String, ColumnInfo> byName = new HashMap<>();
    for (ColumnInfo info : Tables.getColumnInfos(table)) {
      byName.put(info.getName(), info);
    }
    for (Map<?, ?> column : columns()) {
      ColumnInfo info = byName.get(String.valueOf(column.get("name")));
      if (info != null) {
        fill(info.getUnitString(), column.get("unit"), info::setUnitString);
        fill(info.getDescription(), column.get("description"), info::setDescription);
        fill(info.getUCD(), mapping(column.get("meta")).get("ucd"), info::setUCD);
      }
    }
    if (byName.keySet().stream().noneMatch("ra"::equalsIgnoreCase)) {
      skyCoordinates()
          .ifPresent(
              name -> {
                for (String axis : List.of("ra", "dec")) {
                  ColumnInfo info = byName.get(name + "." + axis);
                  if (info != null) {
                    fill(info.getUCD(), "pos.eq." + axis + ";meta.main", info::setUCD);
                  }
                }
              });
    }
  }

  /** The header as STIL can take it: without tags or nested metadata, and in types that it has. */
  public String plainYaml() {
    List<Map<String, Object>> columns = new ArrayList<>();
    for (Map<?, ?> column : columns()) {
      Map<String, Object> plain = flat(column);
      plain.computeIfPresent("name", (key, name) -> name.toString());
      plain.computeIfPresent("datatype", (key, type) -> plainType(type.toString()));
      plain.computeIfPresent(
          "subtype", (key, type) -> type.toString().replaceFirst("^float16", "float32"));
      plain.put("meta", flat(column.get("meta")));
      columns.add(plain);
    }
    Map<String, Object> plain = flat(root);
    if (!columns.isEmpty()) {
      plain.put("datatype", columns);
    }
    plain.put("meta", flat(root.get("meta")));
    return new Yaml().dump(plain);
  }

  private static String plainType(String type) {
    return switch (type) {
      case "float16" -> "float32";
      case "float128" -> "float64";
      default -> KNOWN_TYPE.matcher(type).matches() ? type : "string";
    };
  }

  private List<Map<?, ?>> columns() {
    return root.get("datatype") instanceof List<?> columns
        ? columns.stream().<Map<?, ?>>map(AstropyHeader::mapping).toList()
        : List.of();
  }

  /** The name of the first SkyCoord in the ICRS or FK5. */
  private Optional<String> skyCoordinates() {
    return mapping(mapping(root.get("meta")).get("__serialized_columns__")).entrySet().stream()
        .filter(
            column ->
                mapping(column.getValue()).get("frame") instanceof String frame
                    && frame.matches("icrs|fk5"))
        .map(column -> String.valueOf(column.getKey()))
        .findFirst();
  }

  private static void fill(
      @Nullable String present, @Nullable Object said, Consumer<String> setter) {
    if ((present == null || present.isBlank()) && said instanceof String text && !text.isBlank()) {
      setter.accept(text);
    }
  }

  private static Map<?, ?> mapping(@Nullable Object node) {
    return node instanceof Map<?, ?> map ? map : Map.of();
  }

  /** The entries that are scalars, or lists of them. */
  private static Map<String, Object> flat(@Nullable Object node) {
    Map<String, Object> flat = new LinkedHashMap<>();
    mapping(node)
        .forEach(
            (key, value) -> {
              if (key instanceof String name && isScalar(value)) {
                flat.put(name, value);
              } else if (key instanceof String name
                  && value instanceof List<?> list
                  && list.stream().allMatch(AstropyHeader::isScalar)) {
                flat.put(name, new ArrayList<>(list));
              }
            });
    return flat;
  }

  private static boolean isScalar(@Nullable Object node) {
    return node instanceof String || node instanceof Number || node instanceof Boolean;
  }

  /** Reads a node of an unknown tag as the map, list or text that it is. */
  private static final class Untagged extends SafeConstructor {
    Untagged(LoaderOptions options) {
      super(options);
      yamlConstructors.put(
          null,
          new AbstractConstruct() {
            @Override
            public Object construct(Node node) {
              if (node instanceof MappingNode map) {
                return constructMapping(map);
              }
              return node instanceof SequenceNode list
                  ? constructSequence(list)
                  : constructScalar((ScalarNode) node);
            }
          });
    }
  }
}
