package org.undula.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.scijava.Context;
import org.undula.UndulaService;
import org.undula.batch.Batch;
import org.undula.experiment.Conditions;
import org.undula.figure.FigureStyle;
import org.undula.pipeline.Pipeline;
import org.undula.read.ReadOptions;
import org.undula.write.SaveOptions;

/**
 * What is asked of every file, in a form that travels to the executors.
 *
 * @param pipelineYaml the steps, with recipes replaced by theirs
 * @param reading the options of {@link ReadOptions#asMap}
 * @param extras those of {@link SaveOptions#extras}
 * @param style the settings of {@link FigureStyle#of}
 * @param comparing the options of {@link Conditions#of}
 * @param afresh whether finished files are analysed again
 */
record Request(
    String pipelineYaml,
    Map<String, String> reading,
    List<String> extras,
    Map<String, String> style,
    Map<String, String> comparing,
    boolean afresh)
    implements Serializable {
  /** Made on first use, by a thread whose class loader sees the jars that were submitted. */
  private static final class Service {
    static final UndulaService INSTANCE =
        new Context(UndulaService.class).service(UndulaService.class);

    private Service() {}
  }

  static UndulaService service() {
    return Service.INSTANCE;
  }

  /** Returns this request for a file that has its own options for reading. */
  Request reading(Map<String, String> own) {
    return new Request(pipelineYaml, own, extras, style, comparing, afresh);
  }

  Batch batch() {
    SaveOptions saving = SaveOptions.defaults().withStyle(FigureStyle.of(style));
    for (String extra : extras) {
      saving = saving.with(extra);
    }
    Batch batch =
        new Batch(service(), Pipeline.fromYaml(pipelineYaml))
            .reading(ReadOptions.of(reading))
            .saving(saving)
            .comparing(Conditions.of(comparing));
    return afresh ? batch.afresh() : batch;
  }
}
