# How fast may nodes move before stale wiretap channels break secrecy, and what does the cure cost?
# Read secrecyOutage and secrecyRealised against speed, with and without widened error balls.
extends: paper
drops: 8
slots: 25
mobility: linear
fading: tdl
csi: { model: delayed, inner: bounded, period: 5 ms, delay: 1 ms, confidence: 95% }
allocators: [closed-form]
sweep:
  csi.widen: [false, true]
  mobility.speed: [0 km/h, 3 km/h, 10 km/h, 30 km/h, 100 km/h]
