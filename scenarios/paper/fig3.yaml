# Figure 3: convergence at K = J = 2, M = 2, N = 4.
# The polyblock grows exponentially with the subcarriers, so there is one. It cannot serve more than
# two users each way, so no minimum rate is set. Nodes, not the clock, end the searches, so they repeat.
extends: paper
cell: { subcarriers: 1 }
baseStation: { antennas: 4 }
downlink: { users: 2, minRate: 0 }
uplink: { users: 2, minRate: 0 }
plugins: [./count-iterations.js]
observers: [count-iterations]
allocators:
  - sca
  - adaptive
  - { model: optimal, gap: 2%, nodeLimit: 3000, timeLimit: 1 h }
  # The printed algorithms, with room to pass the paper's 30 and 130 iterations.
  - { model: sca, method: paper, maxIterations: 40, label: sca-paper }
  - { model: optimal, method: polyblock, nodeLimit: 200, timeLimit: 1 h, label: polyblock }
