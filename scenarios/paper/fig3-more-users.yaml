# Figure 3: convergence at K = J = 4, M = 2, N = 4.
extends: paper/fig3
downlink: { users: 4 }
uplink: { users: 4 }
allocators:
  - sca
  - adaptive
  - { model: optimal, gap: 2%, nodeLimit: 10000, timeLimit: 1 h }
  # A relaxed program has beams for 256 tuples, and forty of those take too long.
  - { model: sca, method: paper, maxIterations: 5, label: sca-paper }
  - { model: optimal, method: polyblock, nodeLimit: 200, timeLimit: 1 h, label: polyblock }
