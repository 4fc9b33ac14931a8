// Maps the frequency in every pixel of a time-lapse stack, and saves the map.
#@ org.undula.UndulaService undula
#@ ij.ImagePlus movie
#@ double (label = "Frame rate (Hz)", style = "format:0.000000", persist = false) rate
#@ File (label = "Map to write", style = "save") output

import ij.IJ
import ij.ImagePlus
import org.undula.Job
import org.undula.fiji.pixel.PixelMaps

settings = PixelMaps.Settings.of(undula.pipeline("detrend | stft | ridge"), rate).withBin(2)
map = new ImagePlus("Frequency", PixelMaps.of(undula, movie, settings, Job.create()).frequency())
IJ.saveAsTiff(map, output.path)
println String.format(Locale.ROOT, "The mean frequency is %.1f Hz", map.statistics.mean)
