# How much traffic can the cell carry before packets wait, and do queue-aware weights help?
# Read delayS, delayP95S and goodputBps against the rate offered to each user.
extends: paper
drops: 4
slots: 150
warmup: 20%
cell: { subcarriers: 16 }
downlink: { users: 4 }
uplink: { users: 4 }
eavesdroppers: none # with them, the most exposed user sets the delay at any load
traffic: { model: poisson, size: 500 B, buffer: 50 kB }
allocators: [closed-form]
sweep:
  weights: [equal, max-weight]
  traffic.rate: [2 Mbit/s, 4 Mbit/s, 6 Mbit/s, 7 Mbit/s, 8 Mbit/s]
