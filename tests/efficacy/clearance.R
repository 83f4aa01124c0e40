# Steps 6 to 8 of parasite clearance, one profile at a time, with survival's tobit fits.
# Reads id, hour, count and zero from standard input. Writes each id's results as CSV.
library(survival)

fit <- function(p, degree) {
  seen <- !p$zero | nrow(p) < 4
  control <- survreg.control(maxiter = 500, rel.tolerance = 1e-12)
  start <- lm(y ~ poly(x, degree, raw = TRUE), p)
  survreg(Surv(y, seen, type = "left") ~ poly(x, degree, raw = TRUE), p,
          dist = "gaussian", init = c(coef(start), log(sigma(start))), control = control)
}
at <- function(model, x) drop(outer(x, seq_along(coef(model)) - 1, "^") %*% coef(model))

one <- function(p) {
  p <- transform(p, y = log(count), x = hour / 24)
  counts <- sum(!p$zero)
  early <- p$hour[p$hour <= 24]
  top <- if (length(early) < 3 || any(diff(early) > 14) || counts < 4) 1 else min(counts - 2, 3)
  models <- lapply(seq_len(top), function(degree) fit(p, degree))
  won <- which.min(sapply(models, AIC))
  if (top == 2 && p$count[2] > 1.25 * p$count[1]) {
    models[[4]] <- fit(p[-1, ], 1)
    won <- c(1, 2, 4)[which.min(sapply(models[-3], function(m) sum((p$y - at(m, p$x))[2:4]^2)))]
  }
  line <- coef(models[[if (won == 4) 4 else 1]])
  lag <- if (won == 4) p$hour[2] - p$hour[1] else 0
  if (won %in% 2:3) {
    grid <- seq(p$x[1], p$x[counts], length.out = 20001)
    steepest <- min(diff(at(models[[won]], grid)) / diff(grid))
    p$fitted <- at(models[[won]], p$x)
    fast <- which(diff(p$fitted) / diff(p$x) <= steepest / 5)
    ends <- setdiff(union(fast, fast + 1), which(p$zero))
    if (length(ends) > 1 && fast[1] > 1) {
      line <- coef(lm(fitted ~ x, p[ends, ]))
      lag <- p$hour[fast[1]] - p$hour[1]
    }
  }
  fall <- -line[[2]] / 24
  data.frame(id = p$id[1], won, lag, half = log(2) / fall, pc99 = (line[[1]] - p$y[1] + log(100)) / fall)
}

points <- read.csv(file("stdin"), colClasses = c(zero = "logical"))
write.csv(do.call(rbind, lapply(split(points, points$id), one)), row.names = FALSE)
