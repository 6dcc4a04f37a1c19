# Figure 3: convergence at K = J = 2, M = 3, N = 5.
extends: paper/fig3
baseStation: { antennas: 5 }
eavesdroppers: { count: 3 }
