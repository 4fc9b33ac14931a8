package org.undula.decomp.emd;

import java.util.List;
import java.util.OptionalDouble;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.Signal;

/**
 * {@code LIMF_i = x - (IMF_1 + ... + IMF_i)} of Choe and Suh (2017).
 *
 * @param limf the pattern, under the name of its channel
 * @param dropped i
 * @param imfs all IMFs, without the residue
 */
record AxisPattern(Channel limf, int dropped, List<Channel> imfs) {
  static AxisPattern of(Channel channel, Components components, OptionalDouble drop, Job job) {
    List<Channel> imfs = components.channels().subList(0, components.channels().size() - 1);
    int dropped = (int) drop.orElse(Math.floor(imfs.size() / 2.0));
    if (dropped > imfs.size()) {
      job.warn(
          "'"
              + channel.name()
              + "' has only "
              + imfs.size()
              + " IMFs, so its pattern is the residue. Lower drop.");
      dropped = imfs.size();
    }
    Signal signal = Signal.of(components.time(), List.of(channel));
    Channel rest = Components.withResidue(signal, imfs.subList(0, dropped)).channel(dropped);
    return new AxisPattern(rest.withName(channel.name()), dropped, imfs);
  }
}
