# Figure 5: secrecy throughput against the antennas, for two numbers of eavesdroppers.
extends: paper/schemes
sweep:
  eavesdroppers.count: [2, 3]
  baseStation.antennas: [4, 6, 8, 10]
