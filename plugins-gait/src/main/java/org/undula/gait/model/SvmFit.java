package org.undula.gait.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;
import org.undula.dsp.Statistics;

/**
 * Fits a support vector machine with libsvm, on indices that are standardised over the examples.
 */
final class SvmFit {
  /**
   * libsvm's time grows with the square of the examples, and neighbouring segments tell much the
   * same.
   */
  private static final int MOST_EXAMPLES = 5000;

  static {
    svm.svm_set_print_string_function(text -> {});
  }

  private SvmFit() {}

  static Classifier of(Examples examples, boolean linear, double cost, double positiveWeight) {
    int width = examples.values.get(0).length;
    double[] centres =
        IntStream.range(0, width).mapToDouble(i -> Statistics.mean(examples.column(i))).toArray();
    double[] scales =
        IntStream.range(0, width)
            .mapToDouble(i -> Statistics.deviation(examples.column(i)))
            .map(scale -> scale > 0 ? scale : 1)
            .toArray();
    // libsvm scores towards the class that it meets first.
    int[] chosen = IntStream.concat(thinned(examples, true), thinned(examples, false)).toArray();
    svm_problem problem = new svm_problem();
    problem.l = chosen.length;
    problem.y = Arrays.stream(chosen).mapToDouble(i -> examples.positive.get(i) ? 1 : -1).toArray();
    problem.x =
        Arrays.stream(chosen)
            .mapToObj(i -> nodes(examples.values.get(i), centres, scales))
            .toArray(svm_node[][]::new);
    double gamma = linear ? 0 : 1.0 / width;
    svm_model model = svm.svm_train(problem, parameters(gamma, cost, positiveWeight));
    List<double[]> terms = new ArrayList<>();
    for (int v = 0; v < model.l; v++) {
      double[] term = new double[width + 1];
      term[0] = model.sv_coef[0][v];
      for (svm_node node : model.SV[v]) {
        term[node.index] = node.value;
      }
      terms.add(term);
    }
    return new Classifier(
        centres, scales, gamma, -model.rho[0], linear ? List.of(collapsed(terms, width)) : terms);
  }

  /** Returns one class's examples, evenly thinned so that the classes keep their proportions. */
  private static IntStream thinned(Examples examples, boolean positive) {
    int[] members =
        IntStream.range(0, examples.size())
            .filter(i -> examples.positive.get(i) == positive)
            .toArray();
    int kept =
        (int) Math.ceil(members.length * Math.min(1, MOST_EXAMPLES / (double) examples.size()));
    return IntStream.range(0, kept).map(i -> members[(int) ((long) i * members.length / kept)]);
  }

  private static svm_node[] nodes(double[] values, double[] centres, double[] scales) {
    svm_node[] nodes = new svm_node[values.length];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = new svm_node();
      nodes[i].index = i + 1;
      nodes[i].value = (values[i] - centres[i]) / scales[i];
    }
    return nodes;
  }

  private static svm_parameter parameters(double gamma, double cost, double positiveWeight) {
    svm_parameter parameters = new svm_parameter();
    parameters.svm_type = svm_parameter.C_SVC;
    parameters.kernel_type = gamma == 0 ? svm_parameter.LINEAR : svm_parameter.RBF;
    parameters.gamma = gamma;
    parameters.C = cost;
    parameters.eps = 1e-3;
    parameters.cache_size = 40;
    parameters.shrinking = 1;
    parameters.nr_weight = 1;
    parameters.weight_label = new int[] {1};
    parameters.weight = new double[] {positiveWeight};
    return parameters;
  }

  /** Under the dot product, the weighted vectors add up to one. */
  private static double[] collapsed(List<double[]> terms, int width) {
    return IntStream.rangeClosed(0, width)
        .mapToDouble(i -> i == 0 ? 1 : terms.stream().mapToDouble(term -> term[0] * term[i]).sum())
        .toArray();
  }
}
