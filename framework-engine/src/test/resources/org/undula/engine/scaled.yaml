version: 1
steps:
  - gain: {factor: $strength}
  - one-row: {periods: $periods}
