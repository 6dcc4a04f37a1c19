# Figure 6: secrecy throughput per user against K + J, for two minimum rates.
# `reproduce` runs only the points at which both directions are alike; `run` takes the whole grid.
extends: paper/schemes
sweep:
  downlink.minRate: &rates [1, 1.5]
  uplink.minRate: *rates
  downlink.users: &users [4, 8, 12]
  uplink.users: *users
