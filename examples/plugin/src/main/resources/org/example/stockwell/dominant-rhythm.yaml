version: 1
steps:
  - detrend: {method: linear}
  - s-transform: {bins: 200}
  - ridge
