# Written by Undula: the pipeline as it was used.
version: 1
name: walking
description: Finds bouts of at least 8 steps in one or three axes of acceleration,
  with cadence, step count and totals. A research tool, not a medical device.
steps:
  - walking-score:
      method: rhythm
      gate: 0.02
      smoothing: 30
      preference: 0.15
      travel: 0.12
      stillness: 0.3
      running: 0.3
  - walking-bouts:
      channel: 1
      threshold: 0.15
      direction: above
      hysteresis: 0
      merge: 1
      duration: 0
      steps: 8
      nonwear: 5400
