# How much traffic can the cell carry before packets wait, and do queue-aware weights help?
# Read delayS, delayP95S and goodputBps against the rate offered to each user.
extends: paper
drops: 4
slots: 150
warmup: 20%
cell: { subcarriers: 16 }
downlink: { users: 4 }
uplink: { users: 4 }
traffic: { model: poisson, size: 200 B, buffer: 20 kB }
allocators: [closed-form]
sweep:
  weights: [equal, max-weight]
  traffic.rate: [250 kbit/s, 500 kbit/s, 1 Mbit/s, 2 Mbit/s, 4 Mbit/s]
