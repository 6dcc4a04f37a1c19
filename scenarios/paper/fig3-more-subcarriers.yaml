# Figure 3: convergence at K = J = 2, M = 2, N = 4 on eight subcarriers, too many for the polyblock.
extends: paper/fig3
cell: { subcarriers: 8 }
downlink: { minRate: 1 }
uplink: { minRate: 1 }
allocators:
  - sca
  - adaptive
  - { model: optimal, gap: 2%, nodeLimit: 10000, timeLimit: 1 h }
  - { model: sca, method: paper, maxIterations: 40, label: sca-paper }
