# For states and diagnoses: can the classes be told apart in a new person? docs/decoding.md gives the reasons and figures.
#   icaflow run pipelines/recommended.yaml --set data.manifest=study.csv
name: recommended
preprocess: {resample: 128}      # one rate for all files, at which the wavelet arrays match the EEG bands
segment: {seconds: 4}            # spectra of one second are mostly noise
features:
  log: true                      # powers are skewed, and differ between people by factors
  normalise: auto                # within each person, but only if everyone has every class
inputs: [combined, signal, spectrum, covariance, broadband]
select:
  - {search: none}                                       # the headline: every feature
  - {search: forward, criterion: inter-intra, size: 5}   # how far five features get
standardise: false               # ridge scales the features itself
outliers: false                  # and clips extreme values
classify: [ridge]
validate: {protocols: [subjects], folds: 5, permute: headline, permutations: 1000}
