package org.undula.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RemoteTest {
  @TempDir Path root;

  @Test
  void aFailedUploadLeavesTheEarlierFolder() throws IOException {
    Files.writeString(Files.createDirectory(root.resolve("a")).resolve("x.csv"), "earlier");
    Remote folder = Remote.of(root.resolve("a").toString(), new Configuration());
    assertThrows(IOException.class, () -> folder.replaceWith(root.resolve("missing")));
    assertEquals("earlier", Files.readString(root.resolve("a/x.csv")));
    assertArrayEquals(new String[] {"a"}, root.toFile().list());
  }

  @Test
  void aKillBetweenTheRenamesBringsBackTheEarlierFolder() throws IOException {
    Files.writeString(
        Files.createDirectory(root.resolve(".undula-old-a")).resolve("x.csv"), "earlier");
    Files.writeString(
        Files.createDirectory(root.resolve(".undula-new-a")).resolve("x.csv"), "later");
    Remote.of(root.resolve("a").toString(), new Configuration()).recover();
    assertEquals("earlier", Files.readString(root.resolve("a/x.csv")));
    assertArrayEquals(new String[] {"a"}, root.toFile().list());
  }
}
