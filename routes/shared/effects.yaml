# Tests where the effect lies. Any route can call it as direct:effects, after stage:labels.
- route:
    id: effects
    from:
      uri: direct:effects
      steps:
        - to: direct:confounds
        - split:
            ref: scalp-inputs
            parallelProcessing: true
            steps:
              - to: stage:effects
        # The headline again, without each property that could explain it.
        - split:
            ref: controls
            steps:
              - to: stage:folds
              - to: stage:control
