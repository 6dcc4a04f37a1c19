# Figure 4 at 45 dBm, with the paper read to the letter.
extends: paper-literal
allocators: [sca, mrt, oma, random-pairing, adaptive]
