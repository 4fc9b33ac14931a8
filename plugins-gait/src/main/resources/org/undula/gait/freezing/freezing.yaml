version: 1
steps:
  - freezing-score
  - freezing-episodes
