package org.undula.decomp.emd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.undula.Job;
import org.undula.dsp.Statistics;

/** The three ways of splitting a gapless series into intrinsic mode functions, fastest first. */
final class Imfs {
  /**
   * The noise that an ensemble adds.
   *
   * @param pairs the number of noise draws; each is added once and subtracted once
   * @param noise its standard deviation, as a share of the signal's
   */
  record Ensemble(int pairs, double noise, long seed) {}

  /** One ensemble thread's buffers. */
  private static final class Member {
    final Sifter sifter;
    final double[] remainder;
    final double[] imf;

    /** What the member's current pair adds to each sum. */
    final List<double[]> shares = new ArrayList<>();

    Member(double[] x, Sifting sifting, Job job) {
      sifter = new Sifter(x, sifting, job);
      remainder = new double[x.length];
      imf = new double[x.length];
    }

    void addShare(int index, double[] values) {
      accumulate(shares, index, 1, values);
    }
  }

  private Imfs() {}

  /** Plain EMD (Huang et al. 1998). */
  static List<double[]> plain(double[] x, Sifting sifting, int maxImfs, Job job) {
    Sifter sifter = new Sifter(x, sifting, job);
    double[] remainder = x.clone();
    List<double[]> imfs = new ArrayList<>();
    while (imfs.size() < maxImfs) {
      double[] imf = new double[x.length];
      if (!sifter.extract(remainder, imf)) {
        break;
      }
      imfs.add(imf);
      job.progress(imfs.size() / (double) maxImfs);
    }
    if (sifter.capped() > 0) {
      job.note(
          "Some IMFs did not meet the stop rule within "
              + sifting.maxSifts()
              + " sifts, and were taken as they stood then.");
    }
    return imfs;
  }

  /** EEMD (Wu and Huang 2009) with noise in opposite pairs (Yeh, Shieh and Huang 2010). */
  static List<double[]> eemd(double[] x, Sifting sifting, int maxImfs, Ensemble ensemble, Job job) {
    List<Member> members = members(x, sifting, ensemble, job);
    if (!members.get(0).sifter.oscillates(x)) {
      return List.of();
    }
    double size = ensemble.noise() * Statistics.deviation(x);
    return meanOverPairs(
        members,
        ensemble,
        job,
        (member, pair) -> {
          double[] noise = noise(x.length, ensemble.seed(), pair);
          for (double gain : new double[] {size, -size}) {
            Arrays.setAll(member.remainder, n -> x[n] + gain * noise[n]);
            for (int k = 0;
                k < maxImfs && member.sifter.extract(member.remainder, member.imf);
                k++) {
              member.addShare(k, member.imf);
            }
          }
        });
  }

  /** Improved CEEMDAN (Colominas, Schlotthauer and Torres 2014), with noise in opposite pairs. */
  static List<double[]> ceemdan(
      double[] x, Sifting sifting, int maxImfs, Ensemble ensemble, Job job) {
    // At unit deviation the signal and the noise can share a sifter and its idea of flatness.
    double scale = Statistics.deviation(x);
    if (!new Sifter(x, sifting, job).oscillates(x)) {
      return List.of();
    }
    double[] remainder = Arrays.stream(x).map(v -> v / scale).toArray();
    List<Member> members = members(remainder, sifting, ensemble, job);
    double[][] noises = new double[ensemble.pairs()][];
    Arrays.setAll(noises, pair -> noise(x.length, ensemble.seed(), pair));
    List<double[]> imfs = new ArrayList<>();
    while (imfs.size() < maxImfs && members.get(0).sifter.oscillates(remainder)) {
      boolean first = imfs.isEmpty();
      double size = ensemble.noise() * Statistics.deviation(remainder);
      Job stage = job.part(imfs.size() / (double) maxImfs, (imfs.size() + 1.0) / maxImfs);
      double[] localMean =
          meanOverPairs(
                  members,
                  ensemble,
                  stage,
                  (member, pair) -> {
                    double[] noiseImf = new double[x.length];
                    boolean found = member.sifter.extract(noises[pair], noiseImf);
                    double beta = first && found ? size / Statistics.deviation(noiseImf) : size;
                    for (double gain : new double[] {beta, -beta}) {
                      Arrays.setAll(member.remainder, n -> remainder[n] + gain * noiseImf[n]);
                      member.sifter.extract(member.remainder, member.imf);
                      member.addShare(0, member.remainder);
                    }
                  })
              .get(0);
      double[] imf = new double[x.length];
      Arrays.setAll(imf, n -> scale * (remainder[n] - localMean[n]));
      imfs.add(imf);
      System.arraycopy(localMean, 0, remainder, 0, x.length);
    }
    return imfs;
  }

  private static List<Member> members(double[] x, Sifting sifting, Ensemble ensemble, Job job) {
    return Stream.generate(() -> new Member(x, sifting, job))
        .limit(Math.min(job.threads(), ensemble.pairs()))
        .toList();
  }

  /** Sums in the order of the pairs, so that not even the rounding depends on the thread count. */
  private static List<double[]> meanOverPairs(
      List<Member> members, Ensemble ensemble, Job job, ObjIntConsumer<Member> decompose) {
    List<double[]> means = new ArrayList<>();
    for (int done = 0; done < ensemble.pairs(); done += members.size()) {
      int firstPair = done;
      int count = Math.min(members.size(), ensemble.pairs() - done);
      job.silent().forEach(count, i -> decompose.accept(members.get(i), firstPair + i));
      for (Member member : members) {
        for (int k = 0; k < member.shares.size(); k++) {
          accumulate(means, k, 0.5 / ensemble.pairs(), member.shares.get(k));
        }
        member.shares.clear();
      }
      job.progress((done + count) / (double) ensemble.pairs());
    }
    return means;
  }

  private static void accumulate(List<double[]> sums, int index, double factor, double[] values) {
    if (index == sums.size()) {
      sums.add(new double[values.length]);
    }
    double[] sum = sums.get(index);
    for (int n = 0; n < sum.length; n++) {
      sum[n] += factor * values[n];
    }
  }

  /** {@link Random}'s sequence is fixed by its specification, so a seed holds on every JDK. */
  private static double[] noise(int length, long seed, int pair) {
    Random random =
        new Random(new SplittableRandom(new SplittableRandom(seed).nextLong() + pair).nextLong());
    double[] noise = new double[length];
    Arrays.setAll(noise, n -> random.nextGaussian());
    return noise;
  }
}
