# The headline classifier's pattern. Any route can call it as direct:pattern, after the split over the folds.
- route:
    id: pattern
    from:
      uri: direct:pattern
      steps:
        - split:
            ref: pattern-inputs
            parallelProcessing: true
            steps:
              - to: stage:pattern
