package org.undula.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undula.UndulaException;
import org.undula.read.RecordingFiles;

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
  void aFolderTakesOneJobAtATimeAndAKilledJobsClaimLapses() throws IOException {
    Remote folder = Remote.of(root.toString(), new Configuration());
    Lease first = new Lease(folder);
    try (first) {
      assertThrows(UndulaException.class, () -> new Lease(folder));
    }
    Files.createFile(root.resolve(Lease.NAME))
        .toFile()
        .setLastModified(System.currentTimeMillis() - 2 * Lease.LAPSE.toMillis());
    new Lease(folder).close();
    assertEquals(0, root.toFile().list().length);
  }

  @Test
  void aRemoteRecordingsFilesAreFoundFromItsHeaderAlone(@TempDir Path copies) throws IOException {
    Files.writeString(root.resolve("a.vhdr"), "[Common Infos]\nDataFile=raw.eeg\n");
    for (String name : List.of("raw.eeg", "a.vmrk", "b.csv")) {
      Files.createFile(root.resolve(name));
    }
    RemoteFolder folder = new RemoteFolder(Remote.of(root.toString(), new Configuration()), copies);
    assertEquals(List.of("a.vhdr", "raw.eeg", "a.vmrk"), RecordingFiles.of("a.vhdr", folder));
    assertEquals(List.of("a.vhdr", "b.csv"), RecordingFiles.distinct(folder.names(), folder));
    assertArrayEquals(new String[] {"a.vhdr"}, copies.toFile().list());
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
