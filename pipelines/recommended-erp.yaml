# For event-related potentials, with a model for each person. Extend it, and give data and segment.events.
name: recommended-erp
preprocess: {bandpass: [1, 24], resample: 128}
segment: {seconds: 0.8, reject: 100}
features: {log: true}
inputs: [combined, signal, spectrum, covariance, waveform, xdawn]
select: [{search: none}]
standardise: false               # ridge scales the features itself
outliers: false                  # and clips extreme values
classify: [ridge]
# xDAWN sees labels, so each permutation fits it again.
validate: {protocols: [within], folds: 5, permute: headline, permutations: 39}
