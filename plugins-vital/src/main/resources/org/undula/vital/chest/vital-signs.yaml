version: 1
steps:
  - smooth-transient
  - vital-rates: {breathmin: $breathmin, breathmax: $breathmax, pulsemin: $pulsemin, pulsemax: $pulsemax}
