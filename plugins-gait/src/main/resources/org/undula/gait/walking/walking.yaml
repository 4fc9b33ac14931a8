version: 1
steps:
  - walking-score
  - walking-bouts
