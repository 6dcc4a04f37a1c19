# What does a user lose as an eavesdropper walks up to it? Read secrecyRealised by slot in slots.csv.
# The follower starts 300 m away, and stands beside the uplink user from 150 s on.
extends: paper
drops: 8
slots: 100
slotDuration: 2 s # snapshots of the walk; fading is drawn afresh for each
downlink: { users: 0 }
uplink: { users: 1, positions: [[150 m, 0 m]] }
eavesdroppers: { model: follower, user: uplink-0, position: [150 m, 300 m], speed: 2 m/s }
allocators: [closed-form]
