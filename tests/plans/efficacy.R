# R3R against C3C, by the estimators of the RTS,S plan. Arguments: the children, and the answers.
suppressMessages({library(sandwich)})
files <- commandArgs(TRUE)
d <- read.csv(files[1])
d$treated <- as.numeric(d$VACCINE == "R3R")
wald <- function(fit, covariance) {
  b <- coef(fit)[["treated"]]
  se <- sqrt(covariance["treated", "treated"])
  c(1 - exp(b + c(0, 1, -1) * qnorm(0.975) * se), 2 * pnorm(-abs(b / se)))
}
# Negative binomial with a normal effect for each child, summed over fixed Gauss-Hermite points.
rate <- function(cases) {
  nodes <- lme4::GHrule(80)
  key <- paste(cases, d$treated, d$PDAYS); first <- !duplicated(key); times <- table(key)[key[first]]
  loss <- function(b) {
    eta <- b[1] + b[2] * d$treated[first] + log(d$PDAYS[first] / 365)
    each <- dnbinom(cases[first], size = 1 / (b[4]^2 + 1e-7), mu = exp(outer(eta, b[3] * nodes[, "z"], "+")))
    -sum(as.vector(times) * log(matrix(each, length(eta)) %*% nodes[, "w"]))
  }
  start <- c(log(365 * sum(cases) / sum(d$PDAYS)), treated = 0, 0.4, 0.4)
  best <- nlminb(start, loss)$par
  wald(list(coefficients = best), solve(optimHess(best, loss)))
}
risk <- function(cases) {
  fit <- glm(as.numeric(cases > 0) ~ treated, poisson, d, control = glm.control(1e-12))
  wald(fit, vcovCL(fit, cluster = seq_len(nrow(d)), type = "HC0"))
}
means <- function(x) {
  test <- t.test(x[d$treated == 1], x[d$treated == 0], var.equal = TRUE)
  c(-diff(test$estimate), test$conf.int, test$p.value)
}
ratio <- means(log(d$DENS45))
arms <- function(x) rev(tapply(x, d$treated, sum))
exact <- poisson.test(arms(d$SEVERE1 * !d$treated), arms(d$PDAYS))
write.table(rbind(
  "efficacy-CLINICAL" = rate(d$CLINICAL),
  "efficacy-SEVERE2" = rate(d$SEVERE2),
  "efficacy-hospitalisation" = risk(d$HOSP1),
  "compared-HB" = means(d$HB45),
  "compared-DENS" = c(exp(ratio[1:3]), ratio[4]),
  "no-vaccinated-case" = c(1 - c(exact$estimate, rev(exact$conf.int)), exact$p.value)
), files[2], sep = ",", col.names = FALSE)
