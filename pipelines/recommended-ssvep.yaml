# For steady-state visual evoked potentials, in a new person. Extend it, and give data, segment.events and
# a band of 1 Hz around each stimulus frequency, as in covariance: {bands: [[12.5, 13.5], [16.5, 17.5]]}.
name: recommended-ssvep
preprocess: {resample: 128}
segment: {seconds: 2, window: 1}   # once the response has built up
features: {log: true, normalise: auto}
inputs: [combined, covariance, cca]
covariance: {reference: identity}
select: [{search: none}]
standardise: false               # ridge scales the features itself
outliers: false
classify: [{classifier: ridge, penalty: spectral}]
validate: {protocols: [subjects], folds: auto, permute: headline, permutations: 1000}
