# Written by Undula: the pipeline as it was used.
version: 1
name: exercise-pulse
description: The pulse rate of someone who moves, and its quality, from channels whose
  names hold ppg or pleth and an accelerometer whose names hold acc. It is for research,
  and is not a medical device.
steps:
  - pulse-tfr:
      pulse: '*ppg*,*pleth*'
      motion: '*acc*'
      slowest: 40
      fastest: 220
      memory: 10
      damping: 0.5
      clipping: 0.6
      causal: false
  - phase-ridge:
      fmin: 0.68359375
      fmax: 3.662109375
      drift: 0.025
      smoothing: 2.5
      causal: false
  - pulse-index:
      causal: false
