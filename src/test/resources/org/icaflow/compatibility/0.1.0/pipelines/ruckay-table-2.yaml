# Ruckay, Stastny and Sovka, Table 2: the stable components of one recording, by algorithm and nonlinearity.
# The recording is from https://physionet.org/content/eegmmidb/. Use your own with --set 'data.files=[FILE]'.
name: ruckay-table-2
route: model-order
data:
  files: [eegmmidb/S001R03.edf]
estimate:
  - {method: clustering, runs: 100, algorithm: fastica, approach: deflation, nonlinearity: gauss}
  - {method: clustering, runs: 100, algorithm: fastica, approach: deflation, nonlinearity: pow3}
  - {method: clustering, runs: 100, algorithm: fastica, approach: deflation, nonlinearity: skew}
  - {method: clustering, runs: 100, algorithm: fastica, approach: deflation, nonlinearity: tanh}
  - {method: clustering, runs: 100, algorithm: fastica, approach: symmetric, nonlinearity: gauss}
  - {method: clustering, runs: 100, algorithm: fastica, approach: symmetric, nonlinearity: pow3}
  - {method: clustering, runs: 100, algorithm: fastica, approach: symmetric, nonlinearity: skew}
  - {method: clustering, runs: 100, algorithm: fastica, approach: symmetric, nonlinearity: tanh}
  - {method: clustering, runs: 100, algorithm: efica, nonlinearity: gauss}
  - {method: clustering, runs: 100, algorithm: efica, nonlinearity: pow3}
  - {method: clustering, runs: 100, algorithm: efica, nonlinearity: rati}
  - {method: clustering, runs: 100, algorithm: efica, nonlinearity: tanh}
  - pca
