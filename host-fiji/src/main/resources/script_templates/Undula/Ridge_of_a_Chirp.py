# Makes a signal from a list, and follows its frequency as it rises from 5 to 15 Hz.
#@ org.undula.UndulaService undula

import math

rate = 100.0
times = [i / rate for i in range(2000)]
samples = [math.cos(2 * math.pi * (5 * t + 0.25 * t * t)) for t in times]
result = undula.run("sst order=2 | ridge", undula.signal(samples, rate), {"sst.length": 3})

ridges = result.ridges()
hz = ridges.get(0).frequency()
for seconds in [5, 10, 15]:
    print("%d s: %.1f Hz" % (seconds, hz.get(ridges.time().nearest(seconds))))
