# How many components the signal holds, by each estimator that the pipeline lists.
- route:
    id: model-order
    from:
      uri: direct:start
      steps:
        # A group is one recording, one subject or all the data, as ica.fit says.
        - split:
            ref: ica-groups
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
                  ref: estimates
                  aggregationStrategy: gather
                  parallelProcessing: true
                  steps:
                    # Random starts or random splits, a few to a unit. Some estimators have none.
                    - split:
                        ref: restarts
                        aggregationStrategy: gather
                        parallelProcessing: true
                        steps:
                          - to: stage:restarts
                    - to: stage:estimate
        - to: publish:model-order
