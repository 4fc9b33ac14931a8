# Written by Undula: the pipeline as it was used.
version: 1
name: breathing-rate
description: The breathing rate over time and its quality, from a respiration trace,
  or from the baseline, amplitude and timing of a photoplethysmogram. It is for research,
  and is not a medical device.
steps:
  - breathing-tfr:
      source: respiration
      fastest: 60
      clipping: 0.6
  - phase-ridge:
      fmin: 0.0825464916071386
      fmax: 1
      drift: 0.006
      smoothing: 0
      causal: false
  - breathing-index:
      threshold: 0.35
