package org.zebraphotoz.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class WorkersTest {
  @Test
  @Timeout(60)
  void oneFailureEndsTheWorkWithEarlierResultsInOrder() {
    AtomicInteger taken = new AtomicInteger();
    List<Integer> done = new ArrayList<>();
    try (Workers workers = new Workers(8)) {
      Iterator<Integer> results =
          workers.stream(
              Stream.generate(taken::getAndIncrement).iterator(),
              row -> {
                if (row == 500) {
                  throw new IllegalStateException("row 500");
                }
                return row;
              });
      assertThatThrownBy(() -> results.forEachRemaining(done::add)).hasMessage("row 500");
    }
    assertThat(done).isEqualTo(IntStream.range(0, 500).boxed().toList());
    assertThat(taken.get()).as("rows read of an endless catalogue").isLessThan(600);
  }
}
