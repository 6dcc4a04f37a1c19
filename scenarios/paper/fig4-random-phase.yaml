# Figure 4 at 45 dBm, with a line of sight in the self-interference that no beam can steer around.
extends: paper/schemes
baseStation: { lineOfSight: random-phase }
