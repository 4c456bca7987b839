# Yi, Billor, Ekstrom and Zheng, Fig. 6: the number of channels.
extends: yi-five-sources.yaml
name: yi-mixed-signals
sweep:
  data.simulate.mixture.channels: [16, 20, 30, 50]
