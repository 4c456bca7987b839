# The comparison of Vavrecka et al.: feature components against signal features.
- route:
    id: feature-components
    from:
      uri: direct:start
      steps:
        - split:
            ref: recordings
            aggregationStrategy: gather
            parallelProcessing: true
            steps:
              - to: stage:preprocess
              # These three do nothing unless the pipeline has a section clean.
              - to: stage:clean-fit
              - to: stage:clean-pick
              - to: stage:clean
              # A long recording is extracted in parts of about ten minutes.
              - split:
                  ref: parts
                  aggregationStrategy: gather
                  parallelProcessing: true
                  steps:
                    - to: stage:features
        - to: branch:study
        - to: stage:layout
        - to: stage:labels
        - to: stage:normalise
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
              # The true labels, then each permutation. Stages that read no labels run once for all.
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

# The headline method on all the data, for predict and for the report's figures.
- route:
    id: final
    from:
      uri: direct:final
      steps:
        - to: branch:final-fit
        - to: direct:fit

# One set of training rows: everything below is fitted on those alone.
- route:
    id: fit
    from:
      uri: direct:fit
      steps:
        - to: stage:hold-out
        - multicast:
            aggregationStrategy: gather
            parallelProcessing: true
            steps:
              - to: direct:components
              - to: direct:signal

- route:
    id: components
    from:
      uri: direct:components
      steps:
        - to: branch:components
        - to: stage:components
        - to: direct:learn

- route:
    id: signal
    from:
      uri: direct:signal
      steps:
        - to: branch:signal
        - to: direct:learn

- route:
    id: learn
    from:
      uri: direct:learn
      steps:
        - to: stage:standardise
        - to: stage:outliers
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
                  parallelProcessing: true
                  steps:
                    - to: stage:classify
              - to: stage:portrait
