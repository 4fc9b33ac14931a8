package org.undula.app.install;

import java.util.List;

/**
 * Which of the jars that the command line runs belong in Fiji. The rest serve the standalone alone.
 */
final class FijiJars {
  /** Undula's own, by their names without a version. */
  static final List<String> OWN =
      List.of(
          "undula-framework-api",
          "undula-api",
          "undula-framework-dsp",
          "undula-framework-noise",
          "undula-framework-files",
          "undula-framework-study",
          "undula-framework-cohort",
          "undula-framework-engine",
          "undula-host-fiji",
          "undula-plugins-io",
          "undula-plugins-tf",
          "undula-plugins-ridge",
          "undula-plugins-decomp",
          "undula-plugins-gait",
          "undula-plugins-ensemble",
          "undula-plugins-vital",
          "undula-plugins-formats");

  /** What those need, directly or not. */
  static final List<String> LIBRARIES =
      List.of(
          "ij",
          "scijava-common",
          "parsington",
          "imglib2",
          "snakeyaml",
          "gson",
          "pdfbox",
          "pdfbox-io",
          "fontbox",
          "commons-logging",
          "jtransforms",
          "jlargearrays",
          "commons-math3",
          "iirj",
          "ejml-core",
          "ejml-ddense",
          "libsvm",
          "univocity-parsers",
          "jhdf",
          "compress-lzf",
          "lz4-java",
          "slf4j-api",
          "fastexcel-reader",
          "aalto-xml",
          "stax2-api",
          "commons-compress",
          "commons-io",
          "commons-codec",
          "commons-lang3");

  private FijiJars() {}
}
