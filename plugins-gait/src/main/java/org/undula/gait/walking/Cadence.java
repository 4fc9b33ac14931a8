package org.undula.gait.walking;

/**
 * A rate at which someone may be stepping.
 *
 * @param perMinute the steps in a minute
 * @param features what the movement looks like if that is the rate
 */
@SuppressWarnings("ArrayRecordComponent") // Millions are made, and each is only read.
public record Cadence(double perMinute, float[] features) {}
