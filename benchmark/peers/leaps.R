# leaps.R TABLE SIZE: prints the columns of the best regression on the label, then the seconds that the search took.
arguments <- commandArgs(trailingOnly = TRUE)
table <- read.csv(arguments[1])
size <- as.integer(arguments[2])
columns <- as.matrix(table[setdiff(names(table), c("label", "subject"))])
seconds <- system.time(fit <- leaps::regsubsets(columns, table$label, nvmax = size, really.big = TRUE))[["elapsed"]]
cat(names(which(summary(fit)$which[size, -1])), seconds, "\n")
