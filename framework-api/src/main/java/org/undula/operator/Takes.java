package org.undula.operator;

import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares how many channels an input takes. On an operator's class it holds for all inputs that
 * are signals, inherited ones included. An input of the type {@code Ensemble} takes the group.
 */
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.FIELD})
public @interface Takes {
  /** Returns {@link Intake#ONE_CHANNEL} or {@link Intake#ALL_CHANNELS}. */
  Intake value();
}
