# Paints the stronger of two tones out of a TFR's image, so that the detector finds the other.
#@ org.undula.UndulaService undula
#@ org.undula.fiji.UndulaWindows windows

from ij.gui import Roi
from org.undula.data import Tfr

tfr = undula.run("tones frequencies=4,12 amplitudes=1,3 | stft").tfr()
image = windows.show(tfr)

# The top row is the highest frequency, so this covers everything above 8 Hz.
rows = tfr.bins() - tfr.frequency().nearest(8)
image.getProcessor().setValue(0)
image.getProcessor().fill(Roi(0, 0, image.getWidth(), rows))
image.updateAndDraw()

result = undula.run("ridge", windows.get(image, Tfr))
windows.show(result)
print("The ridge is at %.1f Hz" % result.ridges().get(0).frequency().mean())
