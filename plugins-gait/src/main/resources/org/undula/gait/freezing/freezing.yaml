version: 1
steps:
  - freezing-score: {method: auto, protocol: $protocol, place: $place, model: $model}
  - freezing-episodes: {duration: $shortest}
