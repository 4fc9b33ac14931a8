version: 1
steps:
  - two-hearts: {slowest: $slowest, fastest: $fastest}
