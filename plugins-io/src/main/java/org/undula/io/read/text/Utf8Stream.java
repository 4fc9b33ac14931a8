package org.undula.io.read.text;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Serves, as UTF-8, a text that comes in pieces. */
public final class Utf8Stream extends InputStream {
  /** The pieces of a text. */
  @FunctionalInterface
  public interface Pieces {
    /** Returns the next piece, or null at the end. */
    @Nullable String next() throws IOException;
  }

  private final Pieces pieces;
  private final Closeable source;
  private InputStream piece = InputStream.nullInputStream();

  /** Creates a stream that closes the source when it is closed. */
  public Utf8Stream(Pieces pieces, Closeable source) {
    this.pieces = pieces;
    this.source = source;
  }

  @Override
  public int read() throws IOException {
    return hasMore() ? piece.read() : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    return length == 0 ? 0 : hasMore() ? piece.read(into, offset, length) : -1;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }

  private boolean hasMore() throws IOException {
    while (piece.available() == 0) {
      String text = pieces.next();
      if (text == null) {
        return false;
      }
      piece = new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
    }
    return true;
  }
}
