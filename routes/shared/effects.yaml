# Tests every feature that has a place on the scalp. Any route can call it as direct:effects, after stage:labels.
- route:
    id: effects
    from:
      uri: direct:effects
      steps:
        - split:
            ref: scalp-inputs
            aggregationStrategy: gather
            parallelProcessing: true
            steps:
              - to: stage:effects
