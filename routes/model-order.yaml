# How many components the signal holds, by each estimator that the pipeline lists.
- route:
    id: model-order
    from:
      uri: direct:start
      steps:
        # A group is one recording, one subject or all the data, as ica.fit says; with ica.by-class, one class of it.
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
                    - to: direct:preprocess  # in shared/preprocess.yaml
                    # Does nothing unless the pipeline sets segment.events or segment.reject.
                    - to: stage:ica-segments
              - split:
                  ref: estimates
                  aggregationStrategy: gather
                  parallelProcessing: true
                  steps:
                    # Random starts, random splits or orders, a few to a unit. Some estimators have none.
                    - split:
                        ref: restarts
                        aggregationStrategy: gather
                        parallelProcessing: true
                        steps:
                          - to: stage:restarts
                    - to: stage:estimate
        - to: publish:model-order
