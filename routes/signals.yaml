# Writes each recording, preprocessed and cleaned, as BrainVision with its events and bad spans.
- route:
    id: signals
    from:
      uri: direct:start
      steps:
        - to: direct:survey  # in shared/survey.yaml
        - split:
            ref: recordings
            parallelProcessing: true
            steps:
              - to: direct:preprocess  # in shared/preprocess.yaml
        - to: publish:signals
