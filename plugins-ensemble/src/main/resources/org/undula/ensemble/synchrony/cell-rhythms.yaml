version: 1
steps:
  - mend: {apply: $mend}
  - detrend: {method: smooth}
  # A mirror image would force every cell's phase to 0 or pi at the ends, and so feign synchrony.
  # A peak is still four bins wide to either side, and its top is found between them.
  - cwt: {edges: mean, fewest: 1.2, voices: 16}
  # Detrending leaves a hump in the spectrum of any noise, so the verdict is reached before it.
  # A cell that oscillates is followed throughout, so that its weak stretches count too.
  - rhythms: {record: mend, whole: true, periods: $periods, level: $level, background: $noise}
  - synchrony
