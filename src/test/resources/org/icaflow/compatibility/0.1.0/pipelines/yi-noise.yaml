# Yi, Billor, Ekstrom and Zheng, Fig. 6: the noise on the channels.
extends: yi-five-sources.yaml
name: yi-noise
sweep:
  data.simulate.mixture.noise: [0, 0.25, 1, 2, 4]
