version: 1
steps:
  - breathing-tfr: {source: $source, fastest: $fastest, clipping: $clipping}
  - phase-ridge
  - breathing-index
