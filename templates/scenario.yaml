# Every key is optional, and its default is that of the paper's Table I.
# "slotwave plugins" lists the models, and "slotwave plugins NAME" one model's options.

seed: 1
drops: 5 # independent placements of the users; more drops narrow the confidence intervals
slots: 1 # in each drop

cell:
  radius: 400 m # a quantity carries its unit, and any sensible one will do
  subcarriers: 32
baseStation:
  antennas: 6
  maxPower: 45 dBm

# Rates are in bit/s/Hz: minRate for each user, maxLeakage for each stream.
downlink: { users: 8, minRate: 1, maxLeakage: 0.001 }
uplink: { users: 8, minRate: 1, maxLeakage: 0.001, maxPower: 22 dBm }

# A model is its name, or { model: NAME } with its options.
pathLoss: { model: log-distance, exponent: 3.6 }
fading: rayleigh
mobility: static
eavesdroppers: { model: colluding, count: 2 }
csi: { model: bounded, error: 4% }
traffic: full-buffer
weights: distance

# All allocators meet the same users and channels.
allocators: [sca, closed-form]

# Several keys form a grid.
# sweep:
#   baseStation.maxPower: [30 dBm, 45 dBm]

# Files or npm packages with models of your own. "slotwave new KIND NAME" writes one.
# plugins: [./my-model.mjs]
