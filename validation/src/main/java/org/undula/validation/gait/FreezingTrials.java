package org.undula.validation.gait;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Step;
import org.undula.validation.Bench;

/** The public recordings of freezing, and the design of each shipped model. */
final class FreezingTrials {
  /** One of the four studies. */
  enum Source {
    DAPHNET("daphnet", "Daphnet (Baechlin et al. 2010)"),
    STANFORD("stanford-fog", "a turning and barrier course (O'Day et al. 2022)"),
    TURNING("turning-fog", "turning on the spot, at the shank (Ribeiro De Souza et al. 2022)"),
    TDCS("tdcs-fog", "a course that provokes freezing, at the lower back (Salomon et al. 2024)");

    final String folder;
    final String credit;

    Source(String folder, String credit) {
      this.folder = folder;
      this.credit = credit;
    }

    List<Path> files(Bench bench) throws IOException {
      return this == DAPHNET ? Studies.daphnetFiles(bench) : Studies.flat(bench, folder);
    }

    /** Returns a file with named channels and the column {@code freeze}. */
    Path laidOut(Bench bench, Path file) throws IOException {
      return this == DAPHNET ? Studies.daphnetExperiment(bench, file) : file;
    }

    String subject(Path file) {
      return this == DAPHNET
          ? Studies.stem(file).substring(0, 3)
          : Studies.stem(file).replaceFirst("_.*", "");
    }
  }

  /**
   * Sensors of one study.
   *
   * @param group recordings of one group are weighed together
   * @param sensors the channels of each sensor, with commas between
   */
  record Part(Source source, String group, List<String> sensors) {
    Part(Source source, String group, String... sensors) {
      this(source, group, List.of(sensors));
    }
  }

  /**
   * How one shipped model is fitted.
   *
   * @param settings those of {@code gait-fit}
   * @param parts the recordings. The model is meant for the first.
   */
  record Design(String name, Map<String, Object> settings, List<Part> parts) {
    /** Returns this design without a study. */
    Design without(Source source) {
      return new Design(
          name + "-without-" + source.folder,
          settings,
          parts.stream().filter(part -> part.source != source).toList());
    }

    /** Fits the model with {@code gait-fit}, and with a folder also one without each subject. */
    void fit(Bench bench, Path model, @Nullable Path without) throws IOException {
      List<List<Object>> rows = new ArrayList<>();
      for (Part part : parts) {

        for (Path file : part.source.files(bench)) {
          for (String sensor : part.sensors) {
            Path read = part.source.laidOut(bench, file);
            rows.add(List.of(part.source.subject(file), part.group, read, sensor, "freeze"));
          }
        }
      }
      Step step =
          Step.of("gait-fit")
              .with(
                  "study",
                  Studies.write(bench, name, "subject,group,file,channel,label_column", rows))
              .with("positive", "1")
              .with("indices", "freezing-features")
              .with("classifier", "logistic")
              .with("event", "freezing")
              .with(
                  "source",
                  parts.stream().map(part -> part.source.credit).collect(Collectors.joining("; ")))
              .with("model", model);
      for (Map.Entry<String, Object> setting : settings.entrySet()) {
        step = step.with(setting.getKey(), setting.getValue());
      }
      bench
          .undula()
          .run(
              Pipeline.of(List.of(without == null ? step : step.with("without", without))),
              bench.job().withOwnMessages().silent());
    }
  }

  /** Bounded signs of freezing that mean the same at any place, for models with few patients. */
  private static final String SIGNS =
      "high_freeze_ratio,high_tremble,lost_swing,lost_rhythm,swing_dip,rhythm_dip,swing_over_own,regularity,motionless,rest_nearby";

  private static final String LEVELS =
      SIGNS
          + ",freeze_ratio,freeze_ratio_8s,tremble_over_swing,tremble_over_swing_8s,step_over_swing,step_over_swing_8s,swing,swing_8s,swing_over_own_8s,regularity_8s,still,still_8s,tremble,tremble_over_own,regularity_over_own";

  private static final String VERTICAL =
      ",vertical_freeze_ratio,vertical_freeze_ratio_8s,vertical_locomotion,vertical_locomotion_8s,vertical_tremble,vertical_tremble_8s";

  private static final String POSTURE = ",sway,sway_8s,tilt";

  /** Lets the ankle's model find the brief arrests of a course with barriers. */
  private static final double LEAN = 0.2;

  private static final String GYRO =
      ",gyro_swing,gyro_swing_8s,gyro_step,gyro_step_8s,gyro_tremble,gyro_tremble_8s,gyro_regularity,gyro_regularity_8s";

  private static final Part SHANK = new Part(Source.TURNING, "turning", axes("shank_acc"));
  private static final Part SHANK_AXIS = new Part(Source.TURNING, "turning", "shank_acc_z");
  private static final Part BACK = new Part(Source.TDCS, "course", axes("lumbar_acc"));
  private static final Part BACK_AXIS = new Part(Source.TDCS, "course", "lumbar_acc_x");

  static final Design ANKLE =
      new Design(
          "walking-ankle",
          fewPatients(LEAN),
          List.of(
              new Part(Source.DAPHNET, "walking", axes("ankle_acc")),
              new Part(Source.STANFORD, "barriers", axes("ankle_l_acc"), axes("ankle_r_acc")),
              SHANK,
              BACK));

  static final Design ANKLE_AXIS =
      new Design(
          "walking-ankle-axis",
          fewPatients(0),
          List.of(
              new Part(Source.DAPHNET, "walking", "ankle_acc_y"),
              new Part(Source.STANFORD, "barriers", "ankle_l_acc_x", "ankle_r_acc_x"),
              SHANK_AXIS,
              BACK_AXIS));

  static final Design THIGH =
      new Design(
          "walking-thigh",
          fewPatients(0),
          List.of(new Part(Source.DAPHNET, "walking", axes("thigh_acc")), SHANK, BACK));

  static final Design TRUNK =
      new Design(
          "walking-trunk",
          manyPatients(LEVELS + VERTICAL + POSTURE),
          List.of(BACK, new Part(Source.DAPHNET, "walking", axes("trunk_acc"))));

  static final Design TURNING =
      new Design("turning-ankle", manyPatients(LEVELS + VERTICAL + POSTURE), List.of(SHANK));

  static final Design TURNING_GYRO =
      new Design(
          "turning-ankle-gyro",
          manyPatients(
              SIGNS
                  + ",freeze_ratio,freeze_ratio_8s,tremble_over_swing,tremble_over_swing_8s,swing,swing_8s"
                  + GYRO),
          List.of(
              new Part(Source.TURNING, "turning", axes("shank_acc") + "," + axes("shank_gyro"))));

  static final List<Design> SHIPPED =
      List.of(
          ANKLE,
          ANKLE_AXIS,
          THIGH,
          new Design(
              "walking-thigh-axis",
              fewPatients(0),
              List.of(new Part(Source.DAPHNET, "walking", "thigh_acc_y"), SHANK_AXIS, BACK_AXIS)),
          TRUNK,
          new Design(
              "walking-trunk-axis",
              manyPatients(LEVELS),
              List.of(BACK_AXIS, new Part(Source.DAPHNET, "walking", "trunk_acc_y"))),
          TURNING,
          TURNING_GYRO,
          new Design("turning-ankle-axis", manyPatients(LEVELS), List.of(SHANK_AXIS)));

  private FreezingTrials() {}

  private static String axes(String sensor) {
    return sensor + "_x," + sensor + "_y," + sensor + "_z";
  }

  private static Map<String, Object> fewPatients(double lean) {
    return Map.of("channels", SIGNS, "criterion", "episodes", "penalty", 0.05, "lean", lean);
  }

  private static Map<String, Object> manyPatients(String channels) {
    return Map.of("channels", channels, "criterion", "balanced", "penalty", 0.005);
  }
}
