# Yi, Billor, Ekstrom and Zheng, Fig. 6: the mixtures of 5 sources that the other yi-*.yaml sweeps vary.
name: yi-five-sources
route: model-order
data:
  simulate:
    mixture: {kind: eeg-like, count: 10, sources: 5, noise: 0.25}
ica: {algorithm: fastica}
estimate:
  - {method: column-wise, largest: 8}
  - {method: blocks, largest: 8}
  - {method: durbin-watson, largest: 8}
  - {method: known-source, largest: 8}
