# Yi, Billor, Ekstrom and Zheng, Fig. 6: the frequencies of the three rhythms.
extends: yi-five-sources.yaml
name: yi-frequency-range
sweep:
  data.simulate.mixture.frequencies: [[3, 1, 2], [15, 7, 10], [28, 14, 20], [47, 31, 38]]
