# The recipe of Vavrecka et al. (2010) on PhysioNet's "EEG During Mental Arithmetic Tasks".
# docs/tutorial.md says where to get the recordings. From segment down, the values are the defaults, but for the priors.
name: mental-arithmetic
route: feature-components
seed: 1
data:
  manifest: eegmat/study.csv     # columns file, subject, label
  channels: 10-20
preprocess:
  crop: [0, -2]                  # the last 2 s of each file are nearly flat
  resample: 128                  # so that the wavelet arrays match the five EEG bands
  bandpass: null                 # the paper did not clean its recordings
  notch: null
  bad-channels: drop
clean: {eyes: false}
segment: {seconds: 1}
features: {coherence: false, log: false, normalise: none}
components: {algorithm: efica, fit: pooled}
standardise: true
outliers: {sigmas: 3, fraction: 0.1}
preselect: {keep: 50}
select:
  - {search: forward, criterion: inter-intra, size: 5}
  - {search: forward, criterion: nearest-neighbour, size: 5}
  - {search: forward, criterion: nearest-neighbour, size: best}
  - {search: backward, criterion: nearest-neighbour, size: best}
  - {search: branch-and-bound, criterion: inter-intra, size: 5}
classify:                        # with the paper's priors; the default for held-out data is equal ones
  - {classifier: linear, priors: observed}
  - {classifier: quadratic, priors: observed}
  - {classifier: naive-bayes, priors: observed}
validate: {protocols: [paper, subjects], folds: 3, permutations: 0}
