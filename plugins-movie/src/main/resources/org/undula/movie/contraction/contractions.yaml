version: 1
steps:
  - traces: {measure: motion}
  - twitches: {least: $least, edge: $edge}
