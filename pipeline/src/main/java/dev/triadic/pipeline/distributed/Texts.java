package dev.triadic.pipeline.distributed;

import dev.triadic.graph.io.Slice;
import java.nio.ByteBuffer;

/** Vertex ids in blocks: two bytes of length, then the bytes. */
final class Texts {
  private Texts() {}

  static int size(Slice id) {
    return Short.BYTES + id.length;
  }

  static ByteBuffer put(ByteBuffer block, Slice id) {
    return block.putShort((short) id.length).put(id.bytes, id.offset, id.length);
  }

  /** Points {@code into} at the block's next id. */
  static Slice get(ByteBuffer block, Slice into) {
    int length = block.getShort();
    into.set(block.array(), block.arrayOffset() + block.position(), length);
    block.position(block.position() + length);
    return into;
  }
}
