# Written by Undula: the pipeline as it was used.
version: 1
name: causal-exercise-pulse
description: 'As exercise-pulse, but as a device would have to do it: the rate at
  each time uses no sample more than 4.1 s later. It is for research, and is not a
  medical device.'
steps:
  - pulse-tfr:
      pulse: '*ppg*,*pleth*'
      motion: '*acc*'
      slowest: 40
      fastest: 220
      memory: 10
      damping: 0.5
      clipping: 0.6
      causal: true
  - phase-ridge:
      fmin: 0.68359375
      fmax: 3.662109375
      drift: 0.025
      smoothing: 0
      causal: true
  - pulse-index:
      causal: true
