package org.undula.engine;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Table;

/** One way in which a run divides into members. */
sealed interface Split {
  /** Channels enclose epochs, so that a group step takes the epochs of each channel. */
  Comparator<Split> OUTERMOST_FIRST =
      Comparator.comparingInt(
          split -> split instanceof ByMember members ? members.source().step() : Integer.MIN_VALUE);

  /** A member for each of these channels. */
  record ByChannel(List<String> names, List<Table.Column> labels, int hash) implements Split {
    ByChannel(List<String> names, List<Table.Column> labels) {
      this(names, labels, names.hashCode());
    }

    /** Thousands of names are not hashed anew for every member. */
    @Override
    public int hashCode() {
      return hash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof ByChannel split && hash == split.hash && names.equals(split.names);
    }

    /**
     * Returns one channel as a signal.
     *
     * @param trim whether to leave out the time before its first value and after its last
     */
    Signal pick(Signal signal, int index, boolean trim) {
      String name = names.get(index);
      Channel channel =
          index < signal.channels().size() && signal.channel(index).name().equals(name)
              ? signal.channel(index)
              : signal.channel(name);
      List<Span> stretches = channel.stretches();
      if (stretches.isEmpty()) {
        throw new UndulaException(
            "The channel has no values. Leave it out of the file, or choose the others.");
      }
      Signal one = signal.withChannels(List.of(channel));
      int from = stretches.get(0).from();
      int to = stretches.get(stretches.size() - 1).to();
      return trim && to - from < one.size() ? one.slice(from, to) : one;
    }
  }

  /** A member for each member of the ensemble in this place. */
  record ByMember(CheckedPlan.Source source) implements Split {}
}
