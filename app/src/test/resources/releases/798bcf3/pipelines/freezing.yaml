# Written by Undula: the pipeline as it was used.
version: 1
name: freezing
description: 'Finds freezing of gait from one accelerometer, or from several sensors
  on the legs and trunk: episodes with their kind, their count and the share of time
  frozen. A research tool, not a medical device.'
steps:
  - freezing-score:
      method: swing-loss
      gate: 0.04
      place: auto
      ankle: ''
      thigh: ''
      trunk: ''
      gyroscope: ''
      length: 4
      rest: 0.15
      pause: 5
      start: 10
      trembling: 2
      slow: 1
      full: 0.8
  - freezing-episodes:
      channel: 1
      threshold: 2
      direction: above
      hysteresis: 0
      merge: 1
      duration: 1.5
