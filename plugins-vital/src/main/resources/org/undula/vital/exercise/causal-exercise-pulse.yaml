version: 1
steps:
  - pulse-tfr: {pulse: $pulse, motion: $motion, slowest: $slowest, fastest: $fastest, causal: true}
  - phase-ridge: {drift: 0.025, causal: true}
  - pulse-index: {causal: true}
