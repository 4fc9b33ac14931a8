package org.undula.gait.study;

/** What the labels say of a stretch of time. */
public enum Truth {
  /** The event that is sought happens. */
  POSITIVE,
  /** It does not. */
  NEGATIVE,
  /** The time is not scored. */
  IGNORED
}
