# Selections and classifiers, compared on a feature table of your own.
- route:
    id: classify-table
    from:
      uri: direct:start
      steps:
        - to: branch:study
        - to: stage:table
        - to: stage:layout
        - to: stage:labels
        - to: stage:normalise
        - multicast:
            steps:
              - to: direct:validate
              - to: direct:final
              - to: direct:effects  # in shared/, as are covariates and pattern
        - to: publish:comparison

- route:
    id: validate
    from:
      uri: direct:validate
      steps:
        - split:
            ref: protocols
            steps:
              - to: stage:folds
              # The true labels, then each permutation. Stages that read no labels run once for all.
              - split:
                  ref: permutations
                  steps:
                    - to: stage:permute
                    - split:
                        ref: folds
                        steps:
                          - to: direct:fit
                    - to: stage:score
                    - to: direct:pattern
              - to: stage:statistics

# The headline method on all the data, for predict and for the report's figures. Under the protocol within, also on each person's.
- route:
    id: final
    from:
      uri: direct:final
      steps:
        - split:
            ref: final-fits
            steps:
              - to: direct:fit

# One set of training rows: everything below is fitted on those alone.
- route:
    id: fit
    from:
      uri: direct:fit
      steps:
        - to: stage:hold-out
        - to: branch:table
        - to: direct:covariates
        - to: stage:standardise
        - to: stage:outliers
        - split:
            ref: selections
            steps:
              - to: stage:preselect
              - to: stage:select
              - split:
                  ref: classifiers
                  steps:
                    - to: stage:classify
              - to: stage:portrait
