package org.zebraphotoz.io.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SinkTest {
  private record Failing(String name, List<String> closed) implements Sink {
    @Override
    public void finish() {}

    @Override
    public void commit() {}

    @Override
    public void close() {
      closed.add(name);
      throw new IllegalStateException(name);
    }
  }

  @Test
  void allAreClosedThoughSomeFail() {
    List<String> closed = new ArrayList<>();
    List<Failing> sinks = List.of(new Failing("a", closed), new Failing("b", closed));
    assertThatThrownBy(() -> Sink.closeAll(sinks))
        .hasMessage("a")
        .hasSuppressedException(new IllegalStateException("b"));
    assertThat(closed).containsExactly("a", "b");
  }
}
