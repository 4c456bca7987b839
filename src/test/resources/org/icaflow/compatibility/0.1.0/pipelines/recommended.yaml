# What we advise for a new study. docs/validation.md gives the reasons and the figures.
#   icaflow run pipelines/recommended.yaml --set data.manifest=study.csv
name: recommended
route: feature-components
preprocess: {resample: 128}      # one rate for all files, at which the wavelet arrays match the EEG bands
segment: {seconds: 4}            # spectra of one second are mostly noise
features:
  log: true                      # powers are skewed, and differ between people by factors
  normalise: auto                # within each person, but only if everyone has every class
inputs: [signal]
select:
  - {search: none}                                       # the headline: every column
  - {search: forward, criterion: inter-intra, size: 5}   # says where the effect lies
classify:
  - {classifier: linear, priors: equal, shrink: auto}
validate: {protocols: [subjects], folds: 5}
