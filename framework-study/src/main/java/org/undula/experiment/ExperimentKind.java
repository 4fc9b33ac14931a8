package org.undula.experiment;

import java.util.Optional;
import org.scijava.plugin.Plugin;
import org.undula.Selection;
import org.undula.data.Table;
import org.undula.kind.Account;
import org.undula.kind.DataKind;

/** Internal: the words of a comparison, and its table for people. */
@Plugin(type = DataKind.class, priority = 1)
public final class ExperimentKind extends DataKind<Experiment> {
  /** For SciJava. */
  public ExperimentKind() {
    super(Experiment.class);
  }

  @Override
  public void describe(Experiment experiment, Selection selection, Account account) {
    Sentences sentences = new Sentences(experiment);
    sentences.results().forEach(account::result);
    sentences.methods().forEach(account::method);
  }

  @Override
  public Optional<Table> table(Experiment experiment) {
    return Optional.of(new Sentences(experiment).table()).filter(table -> table.rows() > 0);
  }
}
