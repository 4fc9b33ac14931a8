package org.undula.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

final class LinesTest {
  @Test
  void linesBreakAtSpacesAndALongWordStaysWhole() {
    assertEquals(
        "one two\nthree\n/a/long/path\nend\nkept",
        Lines.wrap("one two three /a/long/path end\nkept", 7));
  }
}
