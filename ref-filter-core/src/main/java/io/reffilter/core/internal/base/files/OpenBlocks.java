package io.reffilter.core.internal.base.files;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;

/** The latest few blocks of a file that one thread holds open. Their arrays are used again. */
final class OpenBlocks {
  private static final int SLOTS = 4;

  final int bits;
  private final SeekableByteChannel channel;
  private final long size;

  /** The block that was used last comes first. */
  private final Block[] blocks = new Block[SLOTS];

  private static final class Block {
    long number = -1;
    byte[] bytes = {};
  }

  OpenBlocks(SeekableByteChannel channel, long size, int bits) {
    this.channel = channel;
    this.size = size;
    this.bits = bits;
    Arrays.setAll(blocks, slot -> new Block());
  }

  /** The result is valid until the next call. */
  byte[] blockAt(long position) {
    long number = position >>> bits;
    int slot = 0;
    while (blocks[slot].number != number && slot < SLOTS - 1) {
      slot++;
    }
    Block block = blocks[slot];
    for (; slot > 0; slot--) {
      blocks[slot] = blocks[slot - 1];
    }
    blocks[0] = block;
    if (block.number != number) {
      block.bytes = block.bytes.length == 0 ? new byte[1 << bits] : block.bytes;
      try {
        fill(ByteBuffer.wrap(block.bytes), number << bits);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      block.number = number;
    }
    return block.bytes;
  }

  private void fill(ByteBuffer buffer, long start) throws IOException {
    buffer.limit((int) Math.min(buffer.capacity(), size - start));
    while (buffer.hasRemaining()) {
      long at = start + buffer.position();
      // A file channel can spare the call that seeks.
      if ((channel instanceof FileChannel file
              ? file.read(buffer, at)
              : channel.position(at).read(buffer))
          < 0) {
        throw new EOFException("the file has become shorter");
      }
    }
  }
}
