# Run by test_simulated.py: Rscript check.R FOLDER. Fits the plan's models to its datasets.
for (name in c("survival", "lme4", "MASS", "sandwich", "metafor"))
  suppressMessages(library(name, character.only = TRUE))
folder <- commandArgs(TRUE)[1]
adsl <- read.csv(file.path(folder, "adsl.csv"))
rows <- function(dataset, code, flag) {
  all <- read.csv(file.path(folder, paste0(dataset, ".csv")))
  d <- merge(all[all$PARAMCD == code & !is.na(all$AVAL), ], adsl[adsl[[flag]] == "Y", ], "USUBJID")
  transform(d, arm = relevel(factor(TRT01A), "PQ14"))
}
answers <- NULL
put <- function(name, values) answers <<- rbind(answers, data.frame(name, t(unname(values))))
wald <- function(estimate, se) estimate + c(0, -1, 1) * qnorm(0.975) * se
term <- function(fit, name, b = coef(fit)) wald(b[[name]], sqrt(vcov(fit)[name, name]))

rates <- subset(transform(rows("adrate", "SREC365", "ITTFL"), years = PDAYS / 365), years > 0)
two <- droplevels(subset(rates, arm != "Placebo"))
difference <- function(d, terms) {
  fit <- lm(reformulate(terms, "I(AVAL / years)"), d, weights = years)
  c(coef(fit)[[2]], sqrt(vcovHC(fit, "HC1")[2, 2]))
}
found <- difference(two, c("arm", "SITE"))
put("rate difference", wald(found[1], found[2]))
count <- function(x) tapply(x, two[c("SITE", "arm")], sum)
x <- count(two$AVAL); t <- count(two$years)
put("Mantel-Haenszel", c(rma.mh(x1i = x[, 2], t1i = t[, 2], x2i = x[, 1], t2i = t[, 1], measure = "IRD")$b, NA, NA))
sites <- sapply(split(subset(rates, arm != "PQ14"), ~SITE), function(d) difference(droplevels(d), "arm"))
put("I2", c(rma(sites[1, ], sei = sites[2, ], method = "DL")$I2 / 100, NA, NA))
put("rate ratio", exp(term(glm.nb(AVAL ~ arm + SITE + offset(log(years)), rates), "armPQ7")))

fit <- coxph(Surv(AVAL, CNSR == 0) ~ arm + strata(SITE), rows("adtte", "SREC365", "ITTFL"))
put("hazard ratio", exp(term(fit, "armPQ7")))

hb <- subset(rows("adhb", "HGB", "SAFFL"), MISSED == 0 & AVISITN <= 7)
fit <- lmer(AVAL ~ arm * factor(AVISITN) + (1 + AVISITN | USUBJID), hb, control = lmerControl("bobyqa"))
put("change to day 7", term(fit, "armPQ7:factor(AVISITN)7", fixef(fit)))

fit <- lm(AVAL ~ arm + SITE, rows("adhem", "HBNADIR", "SAFFL"))
put("nadir", c(coef(fit)[["armPQ7"]], confint(fit)["armPQ7", ]))

# Newcombe's interval, from R's Wilson intervals.
nausea <- rows("adtol", "NAUSEA", "SAFFL")
wilson <- sapply(c("PQ7", "PQ14"), function(name) {
  found <- with(subset(nausea, arm == name), prop.test(sum(AVAL), length(AVAL), correct = FALSE))
  c(found$estimate, abs(found$conf.int - found$estimate))
})
put("risk difference", wilson[1, 1] - wilson[1, 2] +
  c(0, -sqrt(wilson[2, 1]^2 + wilson[3, 2]^2), sqrt(wilson[3, 1]^2 + wilson[2, 2]^2)))

levels <- rows("adpk", "CQ7", "PKFL")
found <- t.test(levels$AVAL[!is.na(levels$RECDAY)], levels$AVAL[is.na(levels$RECDAY)], var.equal = TRUE)
put("chloroquine", c(-diff(found$estimate), found$conf.int))
fit <- glm(CURED ~ I(AVAL / 100) + SITE, binomial, rows("adpk", "CPQ7", "PKFL"), control = list(epsilon = 1e-12))
put("cure", exp(term(fit, "I(AVAL/100)")))
write.csv(answers, file.path(folder, "answers.csv"), row.names = FALSE)
