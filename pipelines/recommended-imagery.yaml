# For motor imagery, with a model for each person. Extend it, and give data and segment.events.
name: recommended-imagery
preprocess: {resample: 128}
segment: {seconds: 3}
inputs: [combined, covariance, csp]
covariance: {bands: [[8, 32]]}   # the mu and beta rhythms
select: [{search: none}]
standardise: false               # ridge scales the features itself
outliers: false                  # and clips extreme values
classify: [ridge]
# Common spatial patterns see labels, so each permutation fits them again.
validate: {protocols: [within], folds: 5, permute: headline, permutations: 99}
