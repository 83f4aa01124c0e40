# Run by __main__.py: Rscript answers.R FOLDER OUTPUT POOL...
for (name in c("survival", "lme4", "MASS", "sandwich", "metafor", "splines"))
  suppressMessages(library(name, character.only = TRUE))
arguments <- commandArgs(TRUE)
answers <- NULL
put <- function(model, estimate, se = NA, term = names(estimate))
  answers <<- rbind(answers, data.frame(pool, model, term, estimate = signif(as.vector(estimate), 7),
                                        se = signif(as.vector(se), 7)))
plain <- function(model, fit, covariance = vcov(fit)) put(model, coef(fit), sqrt(diag(covariance)))
mixed <- function(model, fit) {
  put(model, fixef(fit), sqrt(diag(as.matrix(vcov(fit)))))
  v <- as.data.frame(VarCorr(fit)); v <- v[is.na(v$var2), ]
  put(model, v$vcov, term = ifelse(is.na(v$var1), v$grp, paste(sub("\\.[0-9]$", "", v$grp), v$var1)))
}
frail <- function(model, fit) {
  # coxph can creep towards a theta of zero until it runs out of steps. Its limit has no frailty.
  tried <- fit$history[[1]]$history[, "theta"]
  if (length(tried) == exact$outer.max && all(diff(tail(tried, 50)) < 0) && tail(tried, 1) < 0.002) {
    plain(model, update(fit, . ~ . - frailty(site, sparse = FALSE, eps = 1e-11)))
    return(put(model, c(theta = 0)))
  }
  fixed <- !startsWith(names(coef(fit)), "gamma")
  put(model, coef(fit)[fixed], sqrt(diag(fit$var))[fixed])
  put(model, c(theta = fit$history[[1]]$theta))
}
zph <- function(model, fit) put(model, cox.zph(fit)$table[, "chisq"])
exact <- coxph.control(eps = 1e-11, toler.chol = 1e-13, iter.max = 200, outer.max = 200)
careful <- glmerControl("bobyqa", tolPwrss = 1e-12, optCtrl = list(rhoend = 1e-9))
fine <- lmerControl("bobyqa", optCtrl = list(rhoend = 1e-9))
close <- glm.control(1e-13, 200)

for (pool in arguments[-(1:2)]) {
  p <- read.csv(file.path(arguments[1], paste0(pool, "-patients.csv")))
  v <- read.csv(file.path(arguments[1], paste0(pool, "-visits.csv")))

  frail("frailty", coxph(Surv(time, event) ~ dose * arm + log(age) +
    frailty(site, sparse = FALSE, eps = 1e-11), p, control = exact))
  frail("frailty, late, strata, breslow", coxph(Surv(entry, time, event) ~ dose + age + strata(sex) +
    frailty(site, sparse = FALSE, eps = 1e-11), p, ties = "breslow", control = exact))
  fit <- coxph(Surv(time, event) ~ dose + arm + strata(site), p, control = exact)
  plain("cox strata", fit); zph("zph strata", fit)
  fit <- coxph(Surv(entry, time, event) ~ dose * sex + arm, p, control = exact)
  plain("cox late", fit); zph("zph late", fit)
  plain("cox robust", coxph(Surv(entry, time, event) ~ dose + arm + strata(sex), p, cluster = site,
    control = exact))

  mixed("logistic site", glmer(upset ~ dose * sex + arm + (1 | site), p, binomial, nAGQ = 7, control = careful))
  mixed("poisson site", glmer(episodes ~ dose + arm + offset(log(pyo)) + (1 | site), p, poisson, nAGQ = 7, control = careful))
  mixed("linear site", lmer(fall ~ dose * arm + (1 | site), p, control = fine))
  mixed("linear slopes", lmer(hb ~ logday * dose + sex + (1 | site) + (1 + logday | id), v, control = fine))
  if (pool != "large") {
    mixed("logistic patient", glmer(anaemic ~ logday + sex + (1 | id), v, binomial, nAGQ = 7, control = careful))
    mixed("logistic nested", glmer(anaemic ~ logday + arm + (1 | site/id), v, binomial, control = careful))
    mixed("poisson slopes", glmer(spots ~ logday + (1 + logday | id) + (1 | site), v, poisson, control = careful))
    mixed("poisson site slopes", glmer(episodes ~ dose + offset(log(pyo)) + (dose | site), p, poisson, control = careful))
    mixed("linear two slopes", lmer(hb ~ logday + (logday | site) + (logday || id), v, control = fine))
    mixed("linear crossed", lmer(hb ~ logday + (1 | id) + (1 | reader) + (1 | site), v, control = fine))
  }

  plain("linear", lm(fall ~ (dose + sex + arm)^2 + I(age^2) + factor(reader), p))
  plain("linear cells", lm(fall ~ 0 + arm/dose + sex, p))
  fit <- glm(upset ~ dose + arm, binomial, p, control = close)
  plain("logistic", fit); plain("logistic robust", fit, vcovCL(fit, p$site, type = "HC0"))
  fit <- glm.nb(episodes ~ dose + arm + offset(log(pyo)), p, control = close)
  plain("negative binomial", fit); put("negative binomial", c(alpha = 1 / fit$theta))
  plain("negative binomial robust", fit, vcovCL(fit, p$site, type = "HC0"))
  put("negative binomial robust", c(alpha = 1 / fit$theta))

  if (pool != "tied") next
  # Contrasts, tests and predictions.
  fit <- lm(fall ~ dose * arm, p)
  put("interaction", c(p = anova(lm(fall ~ dose + arm, p), fit)[2, "Pr(>F)"]))
  plain("slopes by arm", lm(fall ~ arm + dose:arm, p))
  plain("against long", glm(upset ~ dose + arm, binomial, transform(p, arm = relevel(factor(arm), "long")), control = close))
  knots <- quantile(p$dose, c(0.05, 0.35, 0.65, 0.95))
  fit <- glm(upset ~ ns(dose, knots = knots[2:3], Boundary.knots = knots[c(1, 4)]), binomial, p, control = close)
  found <- predict(fit, data.frame(dose = c(1, 4, 7.9)), se.fit = TRUE)
  put("spline", found$fit, found$se.fit, c(1, 4, 7.9))
  fit <- coxph(Surv(time, event) ~ dose, p, control = exact)
  doses <- seq(0, 8, 0.002)
  found <- summary(survfit(fit, data.frame(dose = doses)), times = 90)
  hazard <- -log(as.vector(found$surv)); se <- as.vector(found$std.err / found$surv) / hazard
  put("cox risk", log(hazard)[c(501, 3001)], se[c(501, 3001)], doses[c(501, 3001)])
  put("cox threshold", c(dose = min(doses[1 - exp(-hazard * exp(qnorm(0.95) * se)) < 0.4])))
  fit <- coxph(Surv(time, event) ~ dose + age + strata(sex), p, control = exact)
  found <- summary(survfit(fit, transform(p, dose = 3)), times = 90)
  put("cox average risk", c(risk = 1 - mean(found$surv)))
  fit <- coxph(Surv(time, event) ~ dose + frailty(site, sparse = FALSE, eps = 1e-11), p, control = exact)
  effects <- coef(fit)[paste0("gamma:", p$site)]
  zph("zph frailty", coxph(Surv(time, event) ~ dose + offset(effects), p, control = exact))
  ratios <- sapply(sort(unique(p$site)), function(out) exp(coef(coxph(Surv(time, event) ~ dose +
    frailty(site, sparse = FALSE, eps = 1e-11), p[p$site != out, ], control = exact))[[1]]))
  put("left out", c(ratios, cv = sd(ratios) / mean(ratios)))

  # Two groups, and two-stage pooling.
  two <- transform(p[p$arm != "control", ], treated = as.numeric(arm == "short"))
  rate_difference <- function(d, terms) {
    fit <- lm(reformulate(terms, "I(episodes / pyo)"), d, weights = pyo)
    c(coef(fit)[[2]], sqrt(vcovHC(fit, "HC1")[2, 2]))
  }
  rate_ratio <- function(d, terms) {
    fit <- glm(reformulate(c(terms, "offset(log(pyo))"), "episodes"), poisson, d, control = close)
    c(coef(fit)[[2]], sqrt(vcovCL(fit, d$id, type = "HC0")[2, 2]))
  }
  for (model in c("rate difference", "rate ratio")) {
    estimate <- get(sub(" ", "_", model))
    found <- estimate(two, c("treated", "site")); put(model, found[1], found[2], "overall")
    sites <- sapply(split(two, two$site), estimate, "treated"); put(model, sites[1, ], sites[2, ])
    fit <- rma(sites[1, ], sei = sites[2, ], method = "DL")
    put(model, c(pooled = fit$b, I2 = fit$I2 / 100, tau2 = fit$tau2, p = fit$QEp), c(fit$se, NA, NA, NA))
  }
  x <- tapply(two$upset, two[c("site", "treated")], sum); n <- tapply(two$upset, two[c("site", "treated")], length)
  fit <- rma.mh(ai = x[, 2], n1i = n[, 2], ci = x[, 1], n2i = n[, 1], measure = "RD")
  put("risk difference", fit$b, fit$se, "overall")
  found <- escalc("RR", ai = sum(x[, 2]), n1i = sum(n[, 2]), ci = sum(x[, 1]), n2i = sum(n[, 1]))
  put("risk ratio", c(overall = found$yi), sqrt(found$vi))
  found <- t.test(fall ~ I(1 - treated), two, var.equal = TRUE)
  put("mean difference", c(lower = found$conf.int[1], upper = found$conf.int[2], p = found$p.value))
  found <- poisson.test(c(0, 7), c(50, 60))
  put("no cases", c(upper = found$conf.int[2], p = found$p.value))
  x <- c(tapply(p$event, p$site, sum), 0, 31); n <- c(table(p$site), 25, 40)
  fit <- rma(measure = "PFT", xi = x, ni = n, method = "DL")
  found <- predict(fit, transf = transf.ipft.hm, targs = list(ni = n))
  put("freeman-tukey", c(value = found$pred, lower = found$ci.lb, upper = found$ci.ub, I2 = fit$I2 / 100))
  found <- summary(survfit(Surv(entry, time, event) ~ 1, p, conf.type = "log-log"), times = c(45, 120))
  put("kaplan-meier", 1 - c(found$surv, found$upper, found$lower), term = outer(c(45, 120), c("risk", "lower", "upper"), paste)[1:6])
}
write.csv(answers, arguments[2], row.names = FALSE, na = "", quote = 2:3)
