version: 1
steps:
  - walking-score: {method: auto}
  - walking-bouts: {steps: $steps, merge: $pause, nonwear: $nonwear}
