package org.undula.ridge.waveform;

import org.scijava.plugin.Plugin;
import org.undula.Selection;
import org.undula.kind.DataKind;
import org.undula.kind.Measures;

/** Puts a waveform's values into the summary, and into a member's row. */
@Plugin(type = DataKind.class)
public final class WaveformKind extends DataKind<Waveform> {
  /** For SciJava. */
  public WaveformKind() {
    super(Waveform.class);
  }

  @Override
  public void measure(Waveform waveform, Selection selection, Measures into) {
    waveform
        .table()
        .columns()
        .forEach(column -> into.put(column.name(), column.number(0), column.unit()));
    into.put("frequency_hz", 1 / waveform.period().value(), "Hz");
  }
}
