# Figure 4 at 45 dBm, against orthogonal access with one user each way on a subcarrier.
extends: paper
allocators: [sca, { model: oma, usersPerSubcarrier: 1 }]
