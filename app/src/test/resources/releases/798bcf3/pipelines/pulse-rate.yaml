# Written by Undula: the pipeline as it was used.
version: 1
name: pulse-rate
description: The pulse rate over time, from 36 to 210 a minute, with its quality and
  no rate where there is no pulse, and the pulse wave, from a photoplethysmogram or
  a like signal. It is for research, and is not a medical device.
steps:
  - resample:
      rate: 32
  - butterworth:
      fmin: 0.45
      fmax: 16
      order: 4
  - sst:
      fmin: 0
      fmax: 11
      length: 20
      hop: 0.25
      nfft: 2048
      window: gaussian
      order: 2
  - mhrd:
      fmin: 0.6
      fmax: 3.5
      harmonics: 3
      search: whole
      penalty: 4
      delta: 0.1
      coupling: 0.3
      emphasis: 5
      tolerance: 0.06684507609859604
      beta: 0.5
      tuning: none
      refine: true
  - pulse-check:
      signal: input
      fastest: 210
      clipping: 0.6
  - reconstruct:
      width: auto
      fmin: auto
      fmax: auto
  - ridge-rate:
      quality: pulse-check
      unit: per-minute
      title: Pulse rate
