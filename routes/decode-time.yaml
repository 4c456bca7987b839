# Decodes the epochs at each time, and from each time to every other.
- route:
    id: decode-time
    from:
      uri: direct:start
      steps:
        # One epoch for each event, with a baseline before it where the recordings have one.
        - to: branch:time-epochs
        - to: direct:survey  # in shared/survey.yaml
        - split:
            ref: recordings
            steps:
              - to: direct:preprocess  # in shared/preprocess.yaml
              - to: stage:segments
        - to: branch:study
        - to: stage:layout
        - to: stage:labels
        - to: branch:time-protocol
        - to: stage:folds
        - split:
            ref: folds
            steps:
              # The true labels, and batches of permutations. A test that flips people's signs needs just the first.
              - split:
                  ref: time-permutations
                  steps:
                    - to: stage:decode-time
        - to: stage:test-time
        # Only where a label goes with a whole recording.
        - split:
            ref: time-confounds
            steps:
              - to: direct:confounds  # in shared/confounds.yaml
        - to: publish:time
