# One search on all the rows of a table.
name: branch-and-bound
route: classify-table
standardise: false
outliers: false
classify: [linear]
validate: {protocols: [paper]}
