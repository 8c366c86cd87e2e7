# Cléroux's table 2 experiment with boot: Rscript table2.R TRIALS. Prints seconds and the two coverage rates.
library(boot)
trials <- as.integer(commandArgs(TRUE)[1])
shape <- 3.30312; scale <- 10121.977; planned <- 100; failure <- 1100; n <- 50

costs <- function(sorted, ages) {
  failed <- findInterval(ages, sorted)
  (failure * failed + planned * (n - failed)) / (c(0, cumsum(sorted))[failed + 1] + ages * (n - failed))
}

# The sample is sorted once, so tabulating the indices sorts each resample.
statistic <- function(x, indices, real) {
  rows <- rep.int(seq_len(n), tabulate(indices, n))
  y <- x[rows]
  rates <- costs(y, y)
  best <- which.min(rates)
  used <- pmin.int(y, y[best])
  error <- sqrt(sum((planned + (failure - planned) * (y <= y[best]) - rates[best] * used)^2)) / sum(used)
  c(rates[best], rates[best] - real[rows[best]], error, y[best])
}

true_cost <- function(age) {
  mean_use <- scale * gamma(1 + 1 / shape) * pgamma((age / scale)^shape, 1 / shape)
  (planned + (failure - planned) * pweibull(age, shape, scale)) / mean_use
}

set.seed(1)
seconds <- system.time(covered <- replicate(trials, {
  x <- sort(rweibull(n, shape, scale))
  b <- boot(x, statistic, R = 1000, real = costs(x, x))
  pivotal <- b$t0[1] - quantile(b$t[, 2], c(0.95, 0.05))
  studentised <- b$t0[1] - b$t0[3] * quantile(b$t[, 2] / b$t[, 3], c(0.95, 0.05))
  truth <- true_cost(b$t0[4])
  c(findInterval(truth, pivotal), findInterval(truth, studentised)) == 1
}))[["elapsed"]]
cat(seconds, rowMeans(covered))
