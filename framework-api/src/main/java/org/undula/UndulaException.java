package org.undula;

import org.jspecify.annotations.Nullable;

/**
 * A mistake that the user can correct: bad input, a wrong setting, or work that cannot fit in
 * memory. The message names the cause and the remedy, and front ends show it without a stack trace.
 */
public class UndulaException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception whose message is one or more whole sentences for the user. */
  public UndulaException(String message) {
    super(message);
  }

  /** As {@link #UndulaException(String)}, keeping the cause for programmers. */
  public UndulaException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
