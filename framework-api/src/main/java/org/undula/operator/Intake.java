package org.undula.operator;

import org.undula.data.SeveralChannelsException;

/** What an input {@linkplain Takes takes} when there are several channels or members. */
public enum Intake {
  /** One channel. Given several, the step runs on each, and the run becomes a study. */
  ONE_CHANNEL,
  /** All that its source holds, such as the three axes of a sensor, or a TFR. */
  ALL_CHANNELS,
  /** All members of a study at once. */
  GROUP,
  /**
   * A signal of which nothing is declared. The step is given all channels, and then each alone if
   * it throws a {@link SeveralChannelsException}.
   */
  UNDECLARED
}
