# For motor imagery, with a model for each person. Extend it, and give data and segment.events.
name: recommended-imagery
preprocess: {resample: 128}
segment: {seconds: 3, window: 0.5}   # after the response to the cue
features: {log: true, normalise: auto}
inputs: [covariance]
covariance: {bands: [[8, 32]]}   # the mu and beta rhythms
select: [{search: none}]
standardise: false               # ridge scales the features itself
outliers: false
classify: [{classifier: ridge, penalty: spectral}]
validate: {protocols: [within], folds: auto, permute: headline, permutations: 1000}
