package org.javelinstat.bridge;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Serves {@link Bridge#exchange} to a forked R process, which cannot use its parent's JVM. Each
 * message follows its length as a big-endian integer. The process ends when its input does.
 */
public final class PipeServer {
  /** Streams copy what they move through native memory, so large messages go in pieces. */
  private static final int PIECE_BYTES = 1 << 16;

  private PipeServer() {}

  /** Reads requests from standard input, and writes replies to the file named by the argument. */
  public static void main(String[] args) {
    try (OutputStream replies = new FileOutputStream(args[0])) {
      serve(System.in, replies);
    } catch (IOException ignored) {
      // R has gone, and there is nobody to tell.
    }
    System.exit(0);
  }

  static void serve(InputStream requests, OutputStream replies) throws IOException {
    DataInputStream in = new DataInputStream(requests);
    while (true) {
      int length;
      try {
        length = in.readInt();
      } catch (EOFException end) {
        return;
      }
      byte[] reply = respond(in, length);
      replies.write(ByteBuffer.allocate(Integer.BYTES).putInt(reply.length).array());
      for (long at = 0; at < reply.length; at += PIECE_BYTES) {
        replies.write(reply, (int) at, (int) Math.min(PIECE_BYTES, reply.length - at));
      }
    }
  }

  private static byte[] respond(DataInputStream in, int length) throws IOException {
    byte[] request;
    try {
      request = new byte[length];
    } catch (OutOfMemoryError failure) {
      byte[] piece = new byte[PIECE_BYTES];
      for (int left = length; left > 0; left -= PIECE_BYTES) {
        in.readFully(piece, 0, Math.min(PIECE_BYTES, left));
      }
      return REncoder.encode(Failures.describe(failure).build(), ByteOrder.BIG_ENDIAN);
    }
    for (long at = 0; at < length; at += PIECE_BYTES) {
      in.readFully(request, (int) at, (int) Math.min(PIECE_BYTES, length - at));
    }
    return Bridge.exchange(request);
  }
}
