# For states and diagnoses: can the classes be told apart in a new person? docs/decoding.md gives the reasons and figures.
#   icaflow run pipelines/recommended.yaml --set data.manifest=study.csv
name: recommended
preprocess: {resample: 128}      # one rate for all files
segment: {seconds: 4}            # spectra of one second are mostly noise
features:
  log: true                      # for the input signal, should you add it
  normalise: auto                # calibrates each person, but only if everyone has every class
inputs: [combined, covariance, broadband, spectrum]
covariance: {reference: identity}
select: [{search: none}]
standardise: false               # ridge scales the features itself
outliers: false
classify: [{classifier: ridge, penalty: spectral}]
validate: {protocols: [subjects], folds: auto, permute: headline, permutations: 1000}
