# For event-related potentials, with a model for each person. Extend it, and give data and segment.events.
name: recommended-erp
preprocess: {bandpass: [0.1, 30], resample: 128}   # a higher high-pass would distort slow waves
segment: {seconds: 0.8, window: 0, reject: 100}
features: {log: true, normalise: auto}
inputs: [waveform]
select: [{search: none}]
standardise: false               # ridge scales the features itself
outliers: false
classify: [{classifier: ridge, penalty: spectral}]
validate: {protocols: [within], folds: auto, permute: headline, permutations: 1000}
