# How do the allocators compare in the paper's cell? Each meets the same users and fading.
extends: paper
drops: 4
slots: 3
allocators: [sca, mrt, oma, random-pairing, adaptive, closed-form]
