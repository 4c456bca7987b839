# How long a window must be for a reliable covariance and separation (Korats et al.).
- route:
    id: window-length
    from:
      uri: direct:start
      steps:
        - to: direct:survey  # in shared/survey.yaml
        # Each group of recordings; or one branch without recordings, whose windows are new mixtures.
        - split:
            ref: window-sources
            steps:
              - split:
                  ref: group-recordings
                  steps:
                    - to: direct:preprocess  # in shared/preprocess.yaml
              - split:
                  ref: window-channels
                  steps:
                    - to: stage:likelihood
                    - split:
                        ref: window-algorithms
                        steps:
                          - to: stage:window-length
        - to: publish:window-length
