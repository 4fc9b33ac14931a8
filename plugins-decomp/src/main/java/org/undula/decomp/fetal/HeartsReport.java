package org.undula.decomp.fetal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.data.Channel;
import org.undula.data.IndexSeries;
import org.undula.data.Table;
import org.undula.data.TimeAxis;
import org.undula.decomp.beat.BeatSeries;
import org.undula.decomp.beat.EvenIntervals;
import org.undula.decomp.beat.Waves;
import org.undula.dsp.Statistics;
import org.undula.figure.Figure;
import org.undula.figure.Panel;

/** Presents both hearts as rates, wave shapes, a summary and a figure. */
final class HeartsReport {
  /** That of a cardiotocograph. */
  private static final double RATES_HZ = 4;

  private static final int BEFORE = Leads.samples(0.25);
  private static final int AFTER = Leads.samples(0.45);
  private static final double CLOSE_UP_SECONDS = 6;

  private final WholeRecord record;
  private final List<Channel> leads;
  private final BeatSeries maternal;
  private final BeatSeries fetal;
  private final IndexSeries rates;
  private final List<Channel> maternalShapes;
  private final List<Channel> fetalShapes;

  /** Takes the names and units from the original leads. */
  HeartsReport(WholeRecord record, List<Channel> leads) {
    this.record = record;
    this.leads = leads;
    maternal = record.maternal();
    fetal = record.fetal();
    TimeAxis time =
        new TimeAxis(
            record.time().startSeconds(),
            RATES_HZ,
            (int) Math.ceil(record.time().durationSeconds() * RATES_HZ));
    rates =
        IndexSeries.of(
            time,
            List.of(
                EvenIntervals.rate("fetal_per_min", fetal, time),
                EvenIntervals.rate("maternal_per_min", maternal, time)));
    maternalShapes = shapes(record.leads(), maternal);
    fetalShapes = shapes(record.rest(), fetal);
  }

  BeatSeries maternal() {
    return maternal;
  }

  BeatSeries fetal() {
    return fetal;
  }

  IndexSeries rates() {
    return rates;
  }

  /** The share of the time with samples for which there is a fetal rate. */
  double fetalShare() {
    double known =
        Arrays.stream(rates.channel(0).toArray()).filter(Double::isFinite).count() / RATES_HZ;
    return known == 0 ? 0 : Math.min(1, known / record.leads().presentSeconds());
  }

  /** The leads as channels, NaN where they are missing. */
  List<Channel> channels(Leads values) {
    List<Channel> channels = new ArrayList<>();
    for (int c = 0; c < leads.size(); c++) {
      double[] lead = values.values()[c].clone();
      boolean[] missing = values.missing()[c];
      Arrays.setAll(lead, n -> missing[n] ? Double.NaN : lead[n]);
      channels.add(Channel.of(leads.get(c).name(), leads.get(c).unit(), lead));
    }
    return channels;
  }

  private List<Channel> shapes(Leads values, BeatSeries beats) {
    double[] trusted = Arrays.stream(beats.seconds(false)).map(record.time()::indexOf).toArray();
    List<Channel> shapes = new ArrayList<>();
    double period = Statistics.median(Waves.steps(beats.seconds())) * Leads.RATE_HZ;
    for (int c = 0; c < leads.size(); c++) {
      double[] present = HeartMode.present(values, c, trusted);
      double[] shape = Waves.meanAround(values.values()[c], present, BEFORE, AFTER);
      // One cycle is shown, without the neighbouring beats.
      Arrays.setAll(
          shape,
          i ->
              present.length > 0 && i - BEFORE > -0.4 * period && i - BEFORE < 0.65 * period
                  ? shape[i]
                  : Double.NaN);
      shapes.add(Channel.of(leads.get(c).name(), leads.get(c).unit(), shape));
    }
    return shapes;
  }

  private static double[] lags() {
    return IntStream.rangeClosed(-BEFORE, AFTER).mapToDouble(n -> n / Leads.RATE_HZ).toArray();
  }

  Table waveShapes() {
    List<Table.Column> columns = new ArrayList<>(List.of(Table.Column.ofNumbers("lag_s", lags())));
    fetalShapes.forEach(s -> columns.add(Table.Column.ofNumbers("fetal_" + s.name(), s.toArray())));
    maternalShapes.forEach(
        s -> columns.add(Table.Column.ofNumbers("maternal_" + s.name(), s.toArray())));
    return Table.of("wave-shapes", columns);
  }

  Table summary() {
    return Table.of(
            "summary",
            List.of(
                Table.Column.ofNumbers(
                    "hearts",
                    (double) Stream.of(maternal, fetal).filter(h -> h.size() > 0).count()),
                Table.Column.ofNumbers("fetal_per_min", fetal.perMinute()),
                Table.Column.ofNumbers("maternal_per_min", maternal.perMinute()),
                Table.Column.ofNumbers("fetal_beats", fetal.size()),
                Table.Column.ofNumbers("doubtful_fetal_beats", fetal.seconds(true).length),
                Table.Column.ofNumbers("maternal_beats", maternal.size()),
                Table.Column.ofNumbers("fetal_share", fetalShare())))
        .asSummary();
  }

  Figure figure() {
    TimeAxis time = record.time();
    int lead = clearestLead();
    Channel whole = channels(record.leads()).get(lead);
    Channel rest = channels(record.rest()).get(lead);
    List<Panel> left = new ArrayList<>();
    left.add(Panel.lines(whole.name(), time, List.of(whole)));
    if (maternal.size() == 0) {
      return Figure.of("No heart found", left);
    }
    left.add(Panel.lines(whole.name() + " without the mother", time, List.of(rest)));
    left.add(Panel.lines("Heart rates", rates.time(), rates.channels()).withHeight(1.5));
    double[] seconds = (fetal.size() > 0 ? fetal : maternal).seconds();
    int from = time.nearest(seconds[seconds.length / 2] - CLOSE_UP_SECONDS / 2);
    int to = Math.min(time.size(), from + Leads.samples(CLOSE_UP_SECONDS));
    TimeAxis close = time.slice(from, to);
    Panel closeUp =
        Panel.lines(
            "A few seconds",
            close,
            List.of(whole.slice(from, to), rest.slice(from, to).withName("without the mother")));
    double[] marks =
        Arrays.stream(fetal.seconds())
            .filter(t -> t >= close.startSeconds() && t <= time.seconds(to - 1))
            .toArray();
    Channel lag = Channel.of("Time from the beat", "s", lags());
    List<Panel> right = new ArrayList<>();
    right.add(marks.length == 0 ? closeUp : closeUp.withMarks("fetal beats", marks));
    right.add(Panel.curves("The mother's mean beat", lag, maternalShapes));
    if (fetal.size() > 0) {
      right.add(Panel.curves("The child's mean beat", lag, fetalShapes));
    }
    return new Figure(
        fetal.size() > 0
            ? "Child " + rate(fetal) + ", mother " + rate(maternal)
            : "One heart, " + rate(maternal) + "; no second heart found",
        List.of(left, right));
  }

  private static String rate(BeatSeries beats) {
    return Double.isNaN(beats.perMinute())
        ? "too faint for a rate"
        : String.format(Locale.ROOT, "at %.0f a minute", beats.perMinute());
  }

  /** The lead in which the child's mean beat is largest against the rest. */
  private int clearestLead() {
    double[] clarity = new double[leads.size()];
    for (int c = 0; c < clarity.length; c++) {
      double[] values = record.rest().values()[c];
      double ratio =
          Statistics.deviation(fetalShapes.get(c).toArray()) / Statistics.deviation(values);
      clarity[c] = Double.isFinite(ratio) ? ratio : Waves.energy(values) > 0 ? 0 : -1;
    }
    return Waves.highest(clarity, 0, clarity.length);
  }
}
