# Figure 7: secrecy throughput against the estimation error, kappa squared.
# The paper has its baselines reach zero at 10 and 12 %.
extends: paper/schemes
sweep:
  csi.error: [2%, 6%, 10%, 12%]
