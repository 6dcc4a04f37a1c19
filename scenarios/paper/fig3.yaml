# Figure 3: convergence at K = J = 2, M = 2, N = 4.
# The global methods grow exponentially with the subcarriers, so there is one. It cannot serve more
# than two users each way, so no minimum rate is set.
extends: paper
cell: { subcarriers: 1 }
baseStation: { antennas: 4 }
downlink: { users: 2, minRate: 0 }
uplink: { users: 2, minRate: 0 }
plugins: [./count-iterations.js]
observers: [count-iterations]
allocators: [sca, adaptive]
