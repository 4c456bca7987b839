# What the cleaning has to know of a whole person or study. A route calls it once, as direct:survey, before direct:preprocess.
- route:
    id: survey
    from:
      uri: direct:survey
      steps:
        - split:
            ref: people
            parallelProcessing: true
            steps:
              - split:
                  ref: own-recordings
                  parallelProcessing: true
                  steps:
                    - to: stage:survey
              - to: stage:eyes
              - to: stage:copies
        - to: stage:mains
