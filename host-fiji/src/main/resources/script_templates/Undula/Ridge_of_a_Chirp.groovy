// Makes a signal from a list, and follows its frequency as it rises from 5 to 15 Hz.
#@ org.undula.UndulaService undula

rate = 100
samples = (0..<2000).collect { i ->
    def t = i / rate
    Math.cos(2 * Math.PI * (5 * t + 0.25 * t * t))
}
result = undula.run("sst order=2 | ridge", undula.signal(samples, rate), ["sst.length": 3])

ridges = result.ridges()
hz = ridges.get(0).frequency()
for (seconds in [5, 10, 15]) {
    println String.format(Locale.ROOT, "%d s: %.1f Hz", seconds, hz.get(ridges.time().nearest(seconds)))
}
