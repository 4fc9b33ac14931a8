package org.undula;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A mistake that the user can correct: bad input, a wrong setting, or work that cannot fit in
 * memory. The message names the cause and the remedy, and front ends show it without a stack trace.
 */
public class UndulaException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The texts and remedies that make up the message, if it was given in parts. */
  private transient @Nullable List<Object> parts;

  /** Creates an exception whose message is one or more whole sentences for the user. */
  public UndulaException(String message) {
    super(message);
  }

  /** As {@link #UndulaException(String)}, keeping the cause for programmers. */
  public UndulaException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /**
   * Creates an exception from texts and {@linkplain Remedy remedies} in turn, as in {@code of("Give
   * the rate with ", Remedy.RATE, ".")}. Its message spells a remedy as a flag.
   */
  public static UndulaException of(Object... parts) {
    UndulaException mistake =
        new UndulaException(Stream.of(parts).map(String::valueOf).collect(Collectors.joining()));
    mistake.parts = List.of(parts);
    return mistake;
  }

  /** Returns the options that would mend the fault, if it or its cause declares any. */
  public List<Remedy> remedies() {
    return parts().stream().filter(Remedy.class::isInstance).map(Remedy.class::cast).toList();
  }

  /** Returns the message in parts. One that quotes its cause keeps that one's remedies. */
  List<Object> parts() {
    if (parts != null) {
      return parts;
    }
    String message = String.valueOf(getMessage());
    if (getCause() instanceof UndulaException cause) {
      String quoted = String.valueOf(cause.getMessage());
      int at = message.indexOf(quoted);
      if (at >= 0) {
        List<Object> all = new ArrayList<>(cause.parts());
        all.add(0, message.substring(0, at));
        all.add(message.substring(at + quoted.length()));
        return all;
      }
    }
    return List.of(message);
  }
}
