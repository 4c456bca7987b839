# Signal features only, with stage:winsorise in place of the removal of outliers.
- route:
    id: winsorised
    from:
      uri: direct:start
      steps:
        - split:
            ref: recordings
            aggregationStrategy: gather
            parallelProcessing: true
            steps:
              - to: stage:preprocess
              - split:
                  ref: parts
                  aggregationStrategy: gather
                  steps:
                    - to: stage:features
        - to: branch:study
        - to: stage:layout
        - to: stage:labels
        - multicast:
            aggregationStrategy: gather
            parallelProcessing: true
            steps:
              - to: direct:validate
              - to: direct:final
        - to: publish:comparison

- route:
    id: validate
    from:
      uri: direct:validate
      steps:
        - split:
            ref: protocols
            aggregationStrategy: gather
            parallelProcessing: true
            steps:
              - to: stage:folds
              - split:
                  ref: permutations
                  aggregationStrategy: gather
                  parallelProcessing: true
                  steps:
                    - to: stage:permute
                    - split:
                        ref: folds
                        aggregationStrategy: gather
                        parallelProcessing: true
                        steps:
                          - to: direct:fit
                    - to: stage:score
              - to: stage:statistics

- route:
    id: final
    from:
      uri: direct:final
      steps:
        - to: branch:final-fit
        - to: direct:fit

- route:
    id: fit
    from:
      uri: direct:fit
      steps:
        - to: stage:hold-out
        - to: branch:signal
        - to: stage:winsorise
        - to: stage:standardise
        - split:
            ref: selections
            aggregationStrategy: gather
            parallelProcessing: true
            steps:
              - to: stage:preselect
              - to: stage:select
              - split:
                  ref: classifiers
                  aggregationStrategy: gather
                  steps:
                    - to: stage:classify
              - to: stage:portrait
