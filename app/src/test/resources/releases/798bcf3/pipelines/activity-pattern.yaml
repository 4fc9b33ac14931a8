# Written by Undula: the pipeline as it was used.
version: 1
name: activity-pattern
description: Shows the slow pattern of each axis of a wrist recording, beside its
  IMFs.
steps:
  - limf-axes:
      drop: auto
      decomposer: emd
