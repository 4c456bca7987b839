# How many components each recording holds. Point it at your files: --set 'data.files=[study/*.edf]'
name: model-order
route: model-order
data:
  files: [eegmat/Subject00_1.edf]
preprocess:
  bandpass: [1, 45]      # slow drifts would take components of their own
  resample: 128
estimate:
  - {method: clustering, runs: 40}
  - pca
