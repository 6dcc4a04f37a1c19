# Figure 3: convergence at K = J = 4, M = 2, N = 4.
extends: paper/fig3
downlink: { users: 4 }
uplink: { users: 4 }
