version: 1
steps:
  - map-rhythms: {periods: $periods, bin: $bin, glow: $glow}
  - wave-field
