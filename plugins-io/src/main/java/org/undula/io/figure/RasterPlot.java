package org.undula.io.figure;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.TimeAxis;
import org.undula.figure.Axis;
import org.undula.figure.ColourScale;
import org.undula.figure.DisplayUnit;
import org.undula.figure.FigureStyle;
import org.undula.figure.Panel;
import org.undula.figure.Ticks;

/** Members as rows of colours over time. Where several values share a pixel, their mean shows. */
final class RasterPlot implements Plot {
  private static final int MAX_ROWS = 1200;
  private static final int MAX_NAMED = 10;
  private static final int MAX_NAME = 7;
  private static final int CHUNK = 1 << 14;

  private final Panel panel;
  private final int rows;
  private final int columns;
  private final float[] cells;
  private final String unit;
  private final ColourScale scale;

  RasterPlot(Panel panel, Axis x, int columns, FigureStyle style, Job job) {
    this.panel = panel;
    this.columns = columns;
    List<Channel> members = panel.channels();
    TimeAxis time = panel.time().orElseThrow();
    rows = Math.min(MAX_ROWS, members.size());
    cells = new float[rows * columns];
    unit =
        members.stream().map(Channel::unit).filter(name -> !name.isEmpty()).findFirst().orElse("");
    // Of more members than rows, evenly spaced ones show. A mean would blur their phases.
    job.forEach(
        rows, row -> read(members.get((int) ((long) row * members.size() / rows)), time, x, row));
    int stride = 1 + 2 * (cells.length >> 18);
    float[] sample = new float[cells.length / stride];
    for (int i = 0; i < sample.length; i++) {
      sample[i] = cells[i * stride];
    }
    scale =
        panel
            .range()
            .map(range -> new ColourScale(range.low(), range.high(), false))
            .orElseGet(() -> ColourScale.ofValues(sample, unit))
            .styled(style);
  }

  private void read(Channel member, TimeAxis time, Axis x, int row) {
    double[] chunk = new double[Math.min(CHUNK, time.size())];
    int start = 0;
    int end = 0;
    for (int column = 0; column < columns; column++) {
      long from = Math.round(time.indexOf(x.value(column / (double) columns)));
      long to =
          unit.equals("rad") ? from : Math.round(time.indexOf(x.value((column + 1.0) / columns)));
      double sum = 0;
      int count = 0;
      for (long i = Math.max(0, from); i < Math.min(time.size(), Math.max(to, from + 1)); i++) {
        if (i < start || i >= end) {
          start = (int) i;
          end = (int) Math.min(time.size(), i + chunk.length);
          member.read(start, chunk, 0, end - start);
        }
        if (!Double.isNaN(chunk[(int) i - start])) {
          sum += chunk[(int) i - start];
          count++;
        }
      }
      cells[row * columns + column] = (float) (sum / count);
    }
  }

  @Override
  public Axis axis() {
    return new Axis(0, panel.channels().size(), false);
  }

  @Override
  public Ticks ticks(int most) {
    int size = panel.channels().size();
    if (size <= Math.min(MAX_NAMED, 1.5 * most)
        && panel.channels().stream().allMatch(member -> member.name().length() <= MAX_NAME)) {
      return new Ticks(
          IntStream.range(0, size)
              .mapToObj(i -> new Ticks.Tick(1 - (i + 0.5) / size, panel.channels().get(i).name()))
              .toList(),
          "");
    }
    Ticks numbers = Ticks.of(new Axis(0.5, size + 0.5, false), Math.min(most, Math.max(2, size)));
    return new Ticks(
        numbers.marks().stream()
            .filter(tick -> !tick.label().matches(".*\\.\\d*[1-9]\\d*"))
            .map(tick -> new Ticks.Tick(1 - tick.share(), tick.label()))
            .toList(),
        numbers.note());
  }

  @Override
  public String label() {
    return Words.capitalised(panel.rowsCalled());
  }

  @Override
  public DisplayUnit unit() {
    return new DisplayUnit("", 1);
  }

  @Override
  public String heading() {
    return "";
  }

  @Override
  public void addKeys(Legend legend) {}

  @Override
  public void paint(Pen pen, Frame frame) {
    BufferedImage image = new BufferedImage(columns, rows, BufferedImage.TYPE_INT_RGB);
    int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    Arrays.setAll(
        pixels,
        i ->
            Float.isNaN(cells[i]) ? scale.map().missing() : scale.colour(scale.position(cells[i])));
    pen.surface().image(image, frame.box());
  }

  @Override
  public void paintBeside(Pen pen, Rectangle box) {
    ColourBar.paint(
        pen, box, scale, panel.title(), DisplayUnit.ofValues(unit, scale.low(), scale.high()));
  }
}
