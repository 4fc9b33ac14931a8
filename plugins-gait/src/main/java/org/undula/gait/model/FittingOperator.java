package org.undula.gait.model;

import java.util.List;
import org.scijava.plugin.Parameter;
import org.undula.UndulaException;
import org.undula.gait.study.StudyOperator;
import org.undula.gait.study.Trial;

/** Fits classifiers to a labelled study. */
public abstract class FittingOperator extends StudyOperator {
  private static final String THRESHOLD = "threshold";

  @Parameter(
      label = "Classifier",
      choices = {AUTO, THRESHOLD, "svm"},
      description =
          "Automatic: a threshold for one index, and a support vector machine for several.")
  private String classifier = AUTO;

  @Parameter(
      label = "What the fit maximises",
      choices = {"accuracy", "balanced"},
      description =
          "balanced is the mean of sensitivity and specificity, which suits rare events such as freezing.")
  private String criterion = "accuracy";

  @Parameter(
      label = "Kernel of the SVM",
      description =
          "linear draws a plane between the classes; rbf draws a curved border, and needs more subjects.",
      choices = {"linear", "rbf"})
  private String kernel = "linear";

  @Parameter(
      label = "Cost of the SVM",
      style = POSITIVE,
      max = "1000",
      description = "A higher cost follows the examples more closely.")
  private double cost = 1;

  /** For subclasses. */
  protected FittingOperator() {}

  /**
   * Fits a classifier to one method's indices.
   *
   * @param whose the trials as a message names them, such as "The study"
   */
  protected final Classifier fit(List<Trial> trials, int method, String whose) {
    Examples examples = new Examples(trials, method);
    int positives = examples.positive.cardinality();
    if (positives == 0 || positives == examples.size()) {
      throw new UndulaException(
          whose
              + " has no "
              + (positives == 0 ? "positive" : "negative")
              + " segment, so nothing can be fitted. Check positive and ignore against the labels, or add recordings.");
    }
    int indices = examples.values.get(0).length;
    if (indices == 0 || (indices > 1 && classifier.equals(THRESHOLD))) {
      throw new UndulaException(
          "The method gives "
              + indices
              + " indices, but a threshold needs one and an SVM at least one. Change the method or the classifier.");
    }
    double weight = criterion.equals("balanced") ? examples.balancingWeight() : 1;
    return indices > 1 || classifier.equals("svm")
        ? SvmFit.of(examples, kernel.equals("linear"), cost, weight)
        : ThresholdFit.of(examples, weight);
  }
}
