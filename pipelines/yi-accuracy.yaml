# Yi, Billor, Ekstrom and Zheng, Fig. 5: how often each estimator finds the 8 sources of a 30-channel mixture.
# The paper adds no noise to the channels, so that the rank alone gives the answer; noise: 0 does the same.
name: yi-accuracy
route: model-order
data:
  simulate:
    mixture: {kind: eeg-like, count: 25, noise: 0.25}
estimate:
  - {method: column-wise, largest: 12}
  - {method: blocks, largest: 12}
  - {method: durbin-watson, largest: 12}
  - {method: known-source, largest: 12}
  - {method: kmo, largest: 12}
  - {method: amari, largest: 12}
  - pca
  - {method: mean-field, largest: 12}
  - {method: clustering, algorithm: fastica}   # JADE has no random start
sweep:
  ica.algorithm: [fastica, infomax, jade]
