version: 1
steps:
  - mend: {apply: $mend}
  - detrend: {method: smooth}
  # A mirror image would force every cell's phase to 0 or pi at the ends, and so feign synchrony.
  - cwt: {edges: mean, fewest: 1.2}
  # Detrending leaves a hump in the spectrum of any noise, so the verdict is reached before it.
  # A cell that oscillates is followed throughout, so that its weak stretches count too.
  - rhythms: {record: mend, whole: true, periods: $periods, level: $level, background: $noise}
  - synchrony
