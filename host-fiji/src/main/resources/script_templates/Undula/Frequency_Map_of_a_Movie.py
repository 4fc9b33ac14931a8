# Maps the frequency in every pixel of a time-lapse stack, and saves the map.
#@ org.undula.UndulaService undula
#@ ij.ImagePlus movie
#@ double (label = "Frame rate (Hz)", style = "format:0.000000", persist = false) rate
#@ File (label = "Map to write", style = "save") output

from ij import IJ, ImagePlus
from org.undula import Job
from org.undula.fiji.pixel import PixelMaps

settings = PixelMaps.Settings.of(undula.pipeline("detrend | stft | ridge"), rate).withBin(2)
frequency = ImagePlus("Frequency", PixelMaps.of(undula, movie, settings, Job.create()).frequency())
IJ.saveAsTiff(frequency, output.getPath())
print("The mean frequency is %.1f Hz" % frequency.getStatistics().mean)
