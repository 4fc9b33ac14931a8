version: 1
steps:
  - smooth-transient: {longest: 12}
  - vital-rates
