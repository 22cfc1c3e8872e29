package org.zebraphotoz.task.samp;

import java.util.HashMap;
import java.util.Map;
import org.zebraphotoz.vo.samp.Received;

/**
 * How programs at the hub refer to one table in one row order. Either part may be empty.
 *
 * @param id SAMP's table-id
 */
public record TableName(String id, String url) {
  static final TableName NONE = new TableName("", "");

  static TableName in(Received message) {
    return new TableName(message.find("table-id").orElse(""), message.find("url").orElse(""));
  }

  /** Where both have an id, it decides: TOPCAT gives one URL to several row orders. */
  boolean means(TableName other) {
    return (id.isEmpty() || other.id.isEmpty())
        ? !url.isEmpty() && url.equals(other.url)
        : id.equals(other.id);
  }

  /** The parameters of a message about this table, with one more. */
  Map<String, Object> with(String key, Object value) {
    Map<String, Object> parameters = new HashMap<>(Map.of("table-id", id, "url", url));
    parameters.values().removeIf(""::equals);
    parameters.put(key, value);
    return parameters;
  }
}
