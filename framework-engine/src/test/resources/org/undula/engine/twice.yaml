version: 1
steps:
  - gain
  - gain: {factor: 5, signal: input, as: last}
