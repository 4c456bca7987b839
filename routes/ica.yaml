# ICA of the signal: the components, what kind each is, and which belong to the task.
- route:
    id: ica
    from:
      uri: direct:start
      steps:
        - to: direct:survey  # in shared/survey.yaml
        # A group is one recording, one subject or all the data, as ica.fit says; with ica.by-class, one class of it.
        - split:
            ref: ica-groups
            steps:
              - split:
                  ref: group-recordings
                  steps:
                    - to: direct:preprocess  # in shared/preprocess.yaml
                    # Does nothing unless the pipeline sets segment.events or segment.reject.
                    - to: stage:ica-segments
              - to: stage:ica
              - multicast:
                  steps:
                    # Each component's spectrum, dipole and automatic label.
                    - to: stage:ica-labels
                    # Its event-locked responses, and whether it differs between the classes.
                    - to: stage:ica-task
                    # How often other random starts find it again.
                    - to: stage:ica-stability
        - to: publish:ica
