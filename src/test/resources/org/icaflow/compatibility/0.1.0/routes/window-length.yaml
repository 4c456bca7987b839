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
                    - to: stage:preprocess
                    # These three do nothing unless the pipeline has a section clean.
                    - to: stage:clean-fit
                    - to: stage:clean-pick
                    - to: stage:clean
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
