version: 1
steps:
  - limf-axes
