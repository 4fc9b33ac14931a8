package org.undula.validation.scorecard;

import java.util.Locale;

/** How a record was answered, from worst to best. */
public enum Level {
  /** A wrong answer, with no warning that names the true cause. */
  WRONG,

  /** A blank, a "cannot tell", or a warning that names the true cause. */
  DECLINED,

  /** The known answer, within the sheet's tolerance. */
  RIGHT;

  /** Returns the level of an answer. A right one counts as right even beside a warning. */
  public static Level of(boolean right, boolean declined) {
    return right ? RIGHT : declined ? DECLINED : WRONG;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
