# Yi, Billor, Ekstrom and Zheng, Fig. 6: the length of the signals.
extends: yi-five-sources.yaml
name: yi-signal-length
sweep:
  data.simulate.mixture.samples: [128, 256, 512, 2048]
