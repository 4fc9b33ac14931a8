package org.undula.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.function.ObjIntConsumer;
import java.util.zip.CRC32;

/** Checksums in hexadecimal. */
public final class Checksums {
  private Checksums() {}

  /** Returns the SHA-256 of a file. */
  public static String sha256(Path file) throws IOException {
    MessageDigest digest = digest();
    read(file, (bytes, count) -> digest.update(bytes, 0, count));
    return HexFormat.of().formatHex(digest.digest());
  }

  /** Returns the SHA-256 of a text in UTF-8. */
  public static String sha256(String text) {
    return HexFormat.of().formatHex(digest().digest(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Returns the CRC-32 of a file, which costs next to nothing and is enough to notice an edit. */
  public static String crc32(Path file) throws IOException {
    CRC32 crc = new CRC32();
    read(file, (bytes, count) -> crc.update(bytes, 0, count));
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }

  private static void read(Path file, ObjIntConsumer<byte[]> sink) throws IOException {
    byte[] buffer = new byte[1 << 16];
    try (InputStream stream = Files.newInputStream(file)) {
      for (int count = stream.read(buffer); count >= 0; count = stream.read(buffer)) {
        sink.accept(buffer, count);
      }
    }
  }

  private static MessageDigest digest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException("Every Java has SHA-256.", impossible);
    }
  }
}
