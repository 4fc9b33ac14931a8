package org.undula.gait.model;

import java.util.List;
import java.util.Locale;
import org.scijava.plugin.Parameter;
import org.undula.UndulaException;
import org.undula.gait.study.StudyOperator;
import org.undula.gait.study.Trial;

/** Fits classifiers to a labelled study. */
public abstract class FittingOperator extends StudyOperator {
  private static final String THRESHOLD = "threshold";
  private static final String LOGISTIC = "logistic";

  @Parameter(
      label = "Classifier",
      choices = {AUTO, THRESHOLD, "svm", LOGISTIC},
      description =
          "Automatic: a threshold for one index, and a support vector machine for several. logistic is a logistic regression, which keeps a long recording from outweighing the others and suits many indices.")
  private String classifier = AUTO;

  @Parameter(
      label = "What the fit maximises",
      choices = {"accuracy", "balanced", "episodes"},
      description =
          "balanced is the mean of sensitivity and specificity, which suits rare events such as freezing. episodes, for the logistic classifier, also counts a short episode as much as a long one.")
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

  @Parameter(
      label = "Penalty of the logistic classifier",
      style = POSITIVE,
      description = "A higher penalty keeps its weights smaller, which suits few subjects.")
  private double penalty = 0.01;

  @Parameter(
      label = "Lean towards the event",
      description =
          "Is added to the logistic classifier's score. Above 0, it finds more mild episodes and more false ones.")
  private double lean = 0;

  /** For subclasses. */
  protected FittingOperator() {}

  @Override
  protected void check() {
    super.check();
    if (!isLogistic() && (criterion.equals("episodes") || lean != 0)) {
      throw new UndulaException(
          "criterion=episodes and lean belong to the logistic classifier. Set classifier=logistic, or leave them out.");
    }
  }

  /** Returns whether the classifier is a logistic regression. */
  protected final boolean isLogistic() {
    return classifier.equals(LOGISTIC);
  }

  /**
   * Fits a classifier to one method's indices.
   *
   * @param whose the trials as a message names them, such as "The study"
   */
  protected final Classifier fit(List<Trial> trials, int method, String whose) {
    Examples examples = new Examples(trials, method);
    examples.requireBothClasses(whose);
    int indices = examples.values.get(0).length;
    if (indices == 0 || (indices > 1 && classifier.equals(THRESHOLD))) {
      throw new UndulaException(
          "The method gives "
              + indices
              + " indices, but a threshold needs one and an SVM at least one. Change the method or the classifier.");
    }
    if (isLogistic()) {
      Weighting weighting = Weighting.valueOf(criterion.toUpperCase(Locale.ROOT));
      return LogisticFit.of(examples, weighting.weights(trials), penalty).shifted(lean);
    }
    double weight = criterion.equals("balanced") ? examples.balancingWeight() : 1;
    return indices > 1 || classifier.equals("svm")
        ? SvmFit.of(examples, kernel.equals("linear"), cost, weight)
        : ThresholdFit.of(examples, weight);
  }
}
