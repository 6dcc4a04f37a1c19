# Figure 8: throughput and secrecy throughput against the leakage limit.
# `reproduce` runs only the points at which both directions are alike; `run` takes the whole grid.
extends: paper/schemes
sweep:
  downlink.maxLeakage: &limits [0.001, 0.01, 0.1, 1, 4]
  uplink.maxLeakage: *limits
