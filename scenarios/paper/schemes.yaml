# Table I with the paper's suboptimal scheme, its three baselines, and ours that chooses SIC.
# All have the same effort. Our copy of the paper lacks its figures, so the axes of the scenarios
# beside this one are chosen from its text.
extends: paper
allocators: [sca, mrt, oma, random-pairing, adaptive]
