# Written by Undula: the pipeline as it was used.
version: 1
name: cell-rhythms
description: Finds which cells oscillate, gives each one's period, amplitude and phase
  over time, and measures how well they keep in step. It takes a column for each cell.
steps:
  - detrend:
      method: smooth
      degree: 3
      length: auto
      cutoff: 204800
  - cwt:
      fmin: auto
      fmax: auto
      wavelet: morlet
      cycles: 6
      gamma: 3
      voices: 32
      step: auto
      frequencies: ''
      hop: auto
      edges: mean
  - rhythms:
      fmin: auto
      fmax: auto
      background: auto
      level: 0.05
      whole: true
      surrogates: auto
      seed: 1
  - synchrony
