# Bootstrap of a Weibull fit and its best age: Rscript refit.R FILE RESAMPLES. Prints seconds and the best age.
library(boot)
library(survival)
arguments <- commandArgs(TRUE)
lives <- read.csv(arguments[1])

statistic <- function(data, indices) {
  fit <- survreg(Surv(time, event) ~ 1, data[indices, ], dist = "weibull")
  shape <- 1 / fit$scale
  scale <- exp(coef(fit)[[1]])
  cost <- function(age) {
    (100 + 1000 * pweibull(age, shape, scale)) / (scale * gamma(1 + 1 / shape) * pgamma((age / scale)^shape, 1 / shape))
  }
  unlist(optimize(cost, c(0.01, 3) * scale))
}

set.seed(1)
seconds <- system.time(b <- suppressWarnings(boot(lives, statistic, R = as.integer(arguments[2]))))[["elapsed"]]
cat(seconds, b$t0[1])
