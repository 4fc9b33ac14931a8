package org.undula.dsp.kernel;

/**
 * The complex cells of some bins and frames, that of a bin and frame being at {@code (bin -
 * firstBin) * frames + frame}. Internal.
 */
@SuppressWarnings("ArrayRecordComponent") // Work space, never compared.
public record Band(int firstBin, int bins, int frames, float[] real, float[] imaginary) {}
