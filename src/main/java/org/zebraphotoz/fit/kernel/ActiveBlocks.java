package org.zebraphotoz.fit.kernel;

import java.util.Arrays;
import org.zebraphotoz.fit.likelihood.CostSurface;

/**
 * The blocks of a surface that are evaluated for one object, in the order in which they were added.
 * A block is one vector of a template's cells, and its column is its place along the redshifts.
 */
final class ActiveBlocks {
  /** Each block's first cell, and its template. */
  final int[] cells;

  final int[] templates;
  int count;

  /** The first node of any block, and one past the last. */
  int fromNode;

  int toNode;

  private final int lanes;
  private final int stride;
  private final int templateCount;

  /** A bit for each column, in words of 32, at {@code word * templateCount + template}. */
  private final int[] columns;

  ActiveBlocks(CostSurface surface, int lanes) {
    this.lanes = lanes;
    this.stride = surface.stride;
    this.templateCount = surface.templateCount;
    this.cells = new int[surface.cost.length / lanes];
    this.templates = new int[cells.length];
    this.columns = new int[(stride / lanes / Integer.SIZE + 1) * templateCount];
  }

  void clear() {
    Arrays.fill(columns, 0);
    count = 0;
    fromNode = stride;
    toNode = 0;
  }

  void add(int template, int column) {
    addAll(template, column / Integer.SIZE, 1 << (column % Integer.SIZE));
  }

  /** Adds the columns that are the bits of one word, unless they are active already. */
  void addAll(int template, int word, int bits) {
    int fresh = bits & ~columns[word * templateCount + template];
    columns[word * templateCount + template] |= bits;
    for (; fresh != 0; fresh &= fresh - 1) {
      int node = (word * Integer.SIZE + Integer.numberOfTrailingZeros(fresh)) * lanes;
      fromNode = Math.min(fromNode, node);
      toNode = Math.max(toNode, node + lanes);
      cells[count] = template * stride + node;
      templates[count++] = template;
    }
  }
}
