version: 1
# Times and frequencies are an adult's. The recipe scales them to the fastest pulse.
steps:
  # Three harmonics of 210 a minute need 10.5 Hz.
  - resample: {rate: 32}
  # Breathing and drift lie below the slowest pulse.
  - butterworth: {fmin: 0.45}
  # The window deviates by 2 s, so the rate is a mean over several beats, as a monitor's is.
  - sst: {order: 2, length: 20, hop: 0.25, nfft: 2048, fmax: 11}
  # A pulse wave's fundamental is strong. Without the emphasis, breathing can pass for half the rate.
  - mhrd: {harmonics: 3, emphasis: 5, penalty: 4, fmin: 0.6, fmax: 3.5}
  # The recording itself shows dropouts, and the period of the wave whatever its harmonics.
  - pulse-check: {signal: input, fastest: $fastest, clipping: $clipping, scaled: true}
  - reconstruct
  - ridge-rate: {quality: pulse-check, title: Pulse rate}
