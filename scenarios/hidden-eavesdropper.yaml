# What is the guarantee worth against a receiver that the base station does not know of?
# Read secrecyRealised and secrecyOutage beside secrecyGuaranteed, with the array known and hidden.
extends: paper
drops: 10
slots: 10
eavesdroppers: [colluding, { model: array, hidden: true }]
allocators: [closed-form]
sweep:
  eavesdroppers.1.hidden: [false, true]
  eavesdroppers.1.antennas: [1, 2, 4]
