version: 1
steps:
  - limf-axes: {drop: $drop, decomposer: $method}
