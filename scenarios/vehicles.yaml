# How does secrecy change as vehicles drive past a roadside eavesdropper? Read slots.csv by slot.
# The trace is made up: twelve vehicles at a crossroads, some of which wait at its lights.
extends: paper
drops: 6
slots: 120
slotDuration: 500 ms # snapshots of one minute; fading is drawn afresh for each
downlink: { users: 4 }
uplink: { users: 4 }
mobility: { model: trace, file: traces/crossroads.csv, baseStation: [40 m, 40 m], start: 10 s }
eavesdroppers: { model: array, antennas: 2, position: [-150 m, -30 m] }
weights: proportional-fair
allocators: [closed-form]
