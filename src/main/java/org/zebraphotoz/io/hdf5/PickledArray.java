package org.zebraphotoz.io.hdf5;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the pickle of a NumPy array of objects, in which pandas keeps columns of text. Nothing is
 * run or constructed: a call becomes the list of its operands. The opcodes are those of Python's
 * pickletools, protocols 4 and 5.
 */
final class PickledArray {
  private final ByteBuffer in;
  private final List<@Nullable Object> stack = new ArrayList<>();
  private final List<@Nullable Object> memo = new ArrayList<>();
  private final Deque<Integer> marks = new ArrayDeque<>();

  private PickledArray(ByteBuffer in) {
    this.in = in.order(ByteOrder.LITTLE_ENDIAN);
  }

  /**
   * The elements, last axis fastest: text, numbers, null, or a list for any other. Empty on
   * failure.
   */
  static List<@Nullable Object> elements(ByteBuffer pickle) {
    PickledArray machine = new PickledArray(pickle);
    for (int opcode = pickle.get() & 0xff; opcode != '.'; opcode = pickle.get() & 0xff) {
      if (!machine.step(opcode)) {
        return List.of();
      }
    }
    // The array is built from a state that ends with the list of its elements.
    return last(last(last(machine.stack))) instanceof List<?> elements
        ? new ArrayList<>(elements)
        : List.of();
  }

  private static @Nullable Object last(@Nullable Object node) {
    return node instanceof List<?> list && !list.isEmpty() ? list.get(list.size() - 1) : null;
  }

  /** False for an opcode that such arrays do not need. */
  private boolean step(int opcode) {
    switch (opcode) {
      case 0x80 -> in.get();
      case 0x95 -> in.getLong();
      case '(' -> marks.push(stack.size());
      case 'N' -> stack.add(null);
      case 0x88, 0x89 -> stack.add(opcode == 0x88);
      case 'K' -> stack.add(in.get() & 0xff);
      case 'M' -> stack.add(in.getShort() & 0xffff);
      case 'J' -> stack.add(in.getInt());
      case 0x8a -> stack.add(littleEndian(bytes(in.get() & 0xff)));
      case 'G' -> stack.add(Double.longBitsToDouble(Long.reverseBytes(in.getLong())));
      case 0x8c, 'C' -> stack.add(new String(bytes(in.get() & 0xff), StandardCharsets.UTF_8));
      case 'X', 'B' -> stack.add(new String(bytes(in.getInt()), StandardCharsets.UTF_8));
      case 0x94 -> memo.add(last(stack));
      case 'h' -> stack.add(memo.get(in.get() & 0xff));
      case 'j' -> stack.add(memo.get(in.getInt()));
      case ']', ')' -> stack.add(new Items());
      case 0x85, 0x86, 0x87 -> stack.add(popFrom(stack.size() - (opcode - 0x84)));
      case 0x93, 'R', 'b' -> stack.add(popFrom(stack.size() - 2));
      case 't' -> stack.add(popFrom(marks.pop()));
      case 'a', 'e' -> {
        Items added = popFrom(opcode == 'a' ? stack.size() - 1 : marks.pop());
        return last(stack) instanceof Items list && list.addAll(added);
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private Items popFrom(int index) {
    List<@Nullable Object> top = stack.subList(index, stack.size());
    Items items = new Items();
    items.addAll(top);
    top.clear();
    return items;
  }

  private byte[] bytes(int length) {
    byte[] bytes = new byte[Math.min(length, in.remaining())];
    in.get(bytes);
    return bytes;
  }

  private static BigInteger littleEndian(byte[] bytes) {
    byte[] reversed = new byte[Math.max(1, bytes.length)];
    IntStream.range(0, bytes.length).forEach(i -> reversed[i] = bytes[bytes.length - 1 - i]);
    return new BigInteger(reversed);
  }

  /** A list or tuple. */
  private static final class Items extends ArrayList<@Nullable Object> {
    private static final long serialVersionUID = 1L;
  }
}
