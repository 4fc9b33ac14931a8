package org.undula.data;

/**
 * Whether a whole record holds a rhythm. A study corrects its members' tests for their number, and
 * leaves the members without a rhythm out of what it says of the group.
 *
 * @param pValue the chance of as strong a rhythm in the background alone
 * @param level the share of false alarms that the user accepts
 * @param reason what was seen, as a clause such as "it repeats every 24 h", or ""
 * @param open whether, short of a yes, the record is too short, broken or unclear for a no
 */
public record RhythmTest(double pValue, double level, String reason, boolean open) implements Data {
  /** Makes a test that says yes or no, and gives no reason. */
  public RhythmTest(double pValue, double level) {
    this(pValue, level, "", false);
  }

  /** Returns "yes", "no" or "cannot tell", and then the reason. */
  public String verdict() {
    return (pValue <= level ? "yes" : open ? "cannot tell" : "no")
        + (reason.isEmpty() ? "" : ": " + reason);
  }

  /** Checks that both are chances. */
  public RhythmTest {
    if (!(pValue >= 0 && pValue <= 1 && level > 0 && level <= 1)) {
      throw new IllegalArgumentException("A p-value and a level lie between 0 and 1.");
    }
  }
}
