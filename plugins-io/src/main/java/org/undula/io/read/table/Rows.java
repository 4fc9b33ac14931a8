package org.undula.io.read.table;

import java.time.LocalDateTime;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.undula.data.Samples;
import org.undula.read.Heading;

/**
 * The cells of a table that were read.
 *
 * @param channels the values of each channel, all equally long
 * @param times the values of the time column, if there is one
 * @param timeOrigin the moment at which a column of dates has the value 0, or else at which the
 *     file says it starts
 * @param statedRateHz the rate that the file states, or NaN
 * @param place names a row's place in the file, such as "line 12"
 */
public record Rows(
    Map<Heading, Samples> channels,
    @Nullable Samples times,
    @Nullable LocalDateTime timeOrigin,
    double statedRateHz,
    IntFunction<String> place) {}
