# Reads and fits a file of lifetimes: Rscript fit.R FILE. Prints the Weibull shape.
library(survival)
lives <- read.csv(commandArgs(TRUE)[1], colClasses = c("numeric", "integer"))
cat(1 / survreg(Surv(time, event) ~ 1, lives, dist = "weibull")$scale)
