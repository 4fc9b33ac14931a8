version: 1
steps:
  - smooth-transient
  - vital-rates
