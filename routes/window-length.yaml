# How long a window must be for a reliable covariance and separation (Korats et al.).
- route:
    id: window-length
    from:
      uri: direct:start
      steps:
        # Each group of recordings; or one branch without recordings, whose windows are new mixtures.
        - split:
            ref: window-sources
            aggregationStrategy: gather
            parallelProcessing: true
            steps:
              - split:
                  ref: group-recordings
                  aggregationStrategy: gather
                  parallelProcessing: true
                  steps:
                    - to: direct:preprocess  # in shared/preprocess.yaml
              - split:
                  ref: window-channels
                  aggregationStrategy: gather
                  parallelProcessing: true
                  steps:
                    - to: stage:likelihood
                    - split:
                        ref: window-algorithms
                        aggregationStrategy: gather
                        parallelProcessing: true
                        steps:
                          - to: stage:window-length
        - to: publish:window-length
