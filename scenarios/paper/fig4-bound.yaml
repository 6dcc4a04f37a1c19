# Figure 4: how far the suboptimal scheme is from the optimum, in a cell small enough to certify.
extends: paper
cell: { subcarriers: 1 }
baseStation: { antennas: 4 }
downlink: { users: 2, minRate: 0 }
uplink: { users: 2, minRate: 0 }
allocators: [sca, adaptive, { model: optimal, gap: 2%, nodeLimit: 3000, timeLimit: 1 h }]
sweep:
  baseStation.maxPower: [27 dBm, 45 dBm]
