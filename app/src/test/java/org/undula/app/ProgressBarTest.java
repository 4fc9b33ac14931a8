package org.undula.app;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.PrintWriter;
import java.io.Writer;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  private long seconds;
  private final PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
  private final ProgressBar bar =
      new ProgressBar(new Terminal(nowhere, nowhere, true), () -> seconds * 1_000_000_000L);

  @Test
  void theTimeLeftFollowsThePaceOfThePresentStep() {
    bar.report("reading", 0.1);
    seconds = 100;
    bar.report("sst", 0.2);
    assertEquals("| [####----------------]  20% sst", bar.line());
    seconds = 110;
    bar.report("sst", 0.5);
    assertEquals("/ [##########----------]  50% sst, about 17 s left", bar.line());
    seconds = 460;
    assertEquals("- [##########----------]  50% sst, about 10 min left", bar.line());
    bar.report("sst", 0.5);
    seconds = 600;
    bar.report("sst", 0.75);
    assertEquals("\\ [###############-----]  75% sst, about 2 min left", bar.line());
  }

  @Test
  void itMovesWithoutReportsAndNeverGoesBack() {
    bar.report("ridge", 0.5);
    bar.report("ridge", 0.25);
    seconds = 60;
    assertEquals("| [##########----------]  50% ridge", bar.line());
    assertEquals("/ [##########----------]  50% ridge", bar.line());
  }
}
