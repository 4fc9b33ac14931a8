package org.undula.engine;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.Properties;

/** Knows which of Undula's jars holds which operator, so that a missing jar can be named. */
final class StandardJars {
  private StandardJars() {}

  static Optional<String> of(String id) {
    Properties jars = new Properties();
    try (InputStream stream = StandardJars.class.getResourceAsStream("standard-jars.properties")) {
      jars.load(stream);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return jars.stringPropertyNames().stream()
        .filter(jar -> List.of(jars.getProperty(jar, "").split("\\s+", -1)).contains(id))
        .findFirst();
  }
}
