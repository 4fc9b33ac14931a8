version: 1
steps:
  - detrend: {method: linear}
  - find-peaks: {apart: $shortest}
