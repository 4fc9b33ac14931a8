version: 1
steps:
  - pulse-tfr: {pulse: $pulse, motion: $motion, slowest: $slowest, fastest: $fastest}
  # A heart's rate wanders by about 1.5 a minute in a second. The result is a mean over some 8 s.
  - phase-ridge: {drift: 0.025, smoothing: 2.5}
  - pulse-index
