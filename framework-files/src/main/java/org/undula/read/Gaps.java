package org.undula.read;

import org.undula.Job;
import org.undula.data.Channel;

/** Where one channel lacks samples. What it lacks before it starts or after it ends is no gap. */
final class Gaps {
  /** Runs of missing samples. */
  static final class Tally {
    int count;
    int samples;
    int first;
    int longest;

    private void add(int start, int length) {
      first = count++ == 0 ? start : first;
      samples += length;
      longest = Math.max(longest, length);
    }
  }

  final String name;
  final Tally filled = new Tally();
  final Tally blank = new Tally();

  /** The first sample that is present. */
  final int from;

  /** The sample after the last that is present, which is 0 if none is. */
  final int to;

  /** Surveys a channel, in which gaps of up to {@code longest} samples are to be filled. */
  Gaps(Channel channel, int longest, Job job) {
    name = channel.name();
    double[] chunk = new double[Math.min(channel.size(), 1 << 14)];
    int run = 0;
    int start = 0;
    for (int at = 0; at < channel.size(); at += chunk.length) {
      job.checkCancelled();
      int count = Math.min(chunk.length, channel.size() - at);
      channel.read(at, chunk, 0, count);
      for (int i = 0; i < count; i++) {
        if (Double.isNaN(chunk[i])) {
          run++;
        } else if (run > 0) {
          if (run == at + i) {
            start = run;
          } else {
            (run <= longest ? filled : blank).add(at + i - run, run);
          }
          run = 0;
        }
      }
    }
    from = start;
    to = channel.size() - run;
  }
}
