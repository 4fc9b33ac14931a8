# Written by Undula: the pipeline as it was used.
version: 1
name: vital-signs
description: From a radar or chest-motion signal to breathing, the heart component,
  beat times, and both rates over time.
steps:
  - smooth-transient:
      period: 4.000012866599136
      longest: 12
      solver: newton
      iterations: 5000
  - vital-rates:
      breathmin: 5
      breathmax: 45
      pulsemin: 40
      pulsemax: 180
