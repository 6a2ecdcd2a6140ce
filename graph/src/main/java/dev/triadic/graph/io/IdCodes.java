package dev.triadic.graph.io;

/**
 * Stands for an id by an int until all ids are known. A small number written the plain way is its
 * own code, and needs no table; any other id is the complement of its number in a {@link
 * TextTable}.
 */
final class IdCodes {
  /** Plain numbers of up to eight digits, which one word holds, are small. */
  static final int MAX_DIGITS = 8;

  static final int NOT_SMALL = -1;

  private IdCodes() {}

  static int small(Slice id) {
    if (id.length == 0 || id.length > MAX_DIGITS || (id.length > 1 && id.bytes[id.offset] == '0')) {
      return NOT_SMALL;
    }
    int value = 0;
    for (int at = id.offset, end = at + id.length; at < end; at++) {
      if (!Bytes.isDigit(id.bytes[at])) {
        return NOT_SMALL;
      }
      value = value * 10 + id.bytes[at] - '0';
    }
    return value;
  }

  static int of(Slice id, TextTable texts) {
    int small = small(id);
    return small != NOT_SMALL ? small : ~texts.add(id);
  }
}
