# Figure 4: throughput against the base station's power. The paper has it flatten past 36 dBm.
extends: paper/schemes
sweep:
  baseStation.maxPower: [18 dBm, 27 dBm, 36 dBm, 45 dBm]
