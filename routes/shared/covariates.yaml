# Regresses validate.covariates out of the features. Any route can call it as direct:covariates, after stage:hold-out.
- route:
    id: covariates
    from:
      uri: direct:covariates
      steps:
        - to: branch:covariates
        - to: stage:covariates
