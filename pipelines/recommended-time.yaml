# When do the epochs tell the classes apart? Extend it, and give data and segment.events. docs/time.md has an example.
name: recommended-time
route: decode-time
preprocess: {bandpass: [0.1, 20], resample: 128}   # a higher high-pass would move slow waves forward in time
segment: {seconds: 0.8, reject: 100}               # after the event; 0.2 s before it are the baseline, where there are any
classify: [ridge]                                  # shrinkage LDA with one covariance for all times
validate: {folds: auto, permutations: 1000}
