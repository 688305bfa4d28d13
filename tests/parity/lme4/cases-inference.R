# anova, drop1, confint, and the small-sample tests of lmerTest 3.1-3 and pbkrtest 0.5.2.

gappy_sleep <- transform(sleepstudy[-c(1:6, 25:29, 100:103), ], shift = gl(3, 1, 165))
gappy_oats <- transform(dataset("Oats", "nlme")[-c(3, 4, 17, 50), ], dose = factor(nitro))
gappy_plates <- transform(dataset("Penicillin")[-seq(2, 144, by = 5), ],
                          a = gl(3, 1, 115), b = gl(2, 7, 115), x = sin(1:115))
holed_cake <- subset(dataset("cake")[-seq(1, 270, by = 7), ], recipe != "A" | temp != 175)

settled("anova-two-fits", {
  full <- lmer(Reaction ~ Days + (Days | Subject), sleepstudy)
  split <- lmer(Reaction ~ Days + (Days || Subject), sleepstudy)
  plain <- lm(Reaction ~ Days, sleepstudy)
  list(bare(suppressMessages(anova(full, split, plain))),
       attr(suppressMessages(anova(full, plain)), "heading"),
       bare(anova(full, split, refit = FALSE, model.names = c("A", "B"))))
}, 1e-4)
settled("anova-terms-and-drop1", {
  fit <- lmer(angle ~ recipe * temp + (1 | recipe:replicate), dataset("cake"))
  list(bare(anova(fit)), bare(drop1(fit, k = 3)),
       bare(drop1(update(fit, . ~ . - recipe:temp, REML = FALSE), test = "Chisq")))
}, 2e-4)
settled("anova-glmer", {
  full <- glmer(cbind(incidence, size - incidence) ~ period + (1 | herd), cbpp, binomial)
  null <- update(full, . ~ . - period)
  list(bare(anova(full)), bare(anova(null, full)), bare(drop1(full, test = "Chisq")))
}, 1e-4)
settled("drop1-user", {
  fit <- lmer(Reaction ~ Days + shift + (1 | Subject), gappy_sleep)
  spreads <- function(object, reduced, ...) c(s = sigma(if (missing(reduced)) object else reduced))
  bare(drop1(fit, ~shift, test = "user", sumFun = spreads))
}, 1e-4)

settled("confint-wald", {
  fit <- lmer(Reaction ~ Days + (Days | Subject), sleepstudy)
  list(bare(confint(fit, method = "Wald", level = 0.9)),
       bare(confint(fit, c(6, 2), method = "Wald", oldNames = FALSE)),
       bare(confint(fit, c("Days", "(Intercept)"), method = "Wald")))
}, 5e-4)
settled("confint-profile-slopes", {
  bare(confint(lmer(Reaction ~ Days + (Days | Subject), gappy_sleep), quiet = TRUE))
}, 1e-3, slow = TRUE)
settled("confint-profile-boundary", {
  fit <- lmer(strength ~ 1 + (1 | batch / cask), dataset("Pastes")[-c(1, 5, 8), ])
  bare(confint(profile(fit, which = "theta_"), level = 0.9))
}, 1e-3)
settled("confint-profile-glmer", {
  bare(confint(glmer(herds, cbpp, binomial), quiet = TRUE))
}, 1e-3, slow = TRUE)
settled("confint-boot", {
  fit <- lmer(Reaction ~ Days + (1 | Subject), sleepstudy, REML = FALSE)
  lapply(c("perc", "basic", "norm"), function(type) {
    bare(confint(fit, method = "boot", nsim = 30, level = 0.8, boot.type = type, seed = 2,
                 quiet = TRUE))
  })
}, 1e-3, slow = TRUE)

small_sample_models <- alist(
  slopes = lmer(Reaction ~ Days * shift + (Days | Subject), gappy_sleep),
  nested = lmer(yield ~ dose * Variety + (1 | Block / Variety), gappy_oats),
  crossed = lmer(diameter ~ a * b + a * x + (1 | plate) + (1 | sample), gappy_plates),
  `empty-cell` = lmer(angle ~ recipe * temperature + (1 | recipe:replicate), holed_cake),
  singular = lmer(x ~ a + b + (1 | plate) + (1 | sample), gappy_plates)
)
small_sample_tables <- function(fit, ddf) {
  tables <- lapply(1:3, function(type) anova(fit, type = type, ddf = ddf))
  lapply(c(tables, list(drop1(fit, ddf = ddf), coef(summary(fit, ddf = ddf)))), bare)
}
# lmerTest needs a fit of its own making.
small_sample_case <- function(id, fit, ddf) {
  theirs <- tighten(fit)
  theirs[[1]] <- quote(lmerTest::lmer)
  tables <- function(x) bquote(suppressMessages(small_sample_tables(.(x), .(ddf))))
  eval(call("case", id, tables(fit), 1e-4, tables(theirs), TRUE))
}
for (name in names(small_sample_models)) {
  small_sample_case(paste0("satterthwaite-", name), small_sample_models[[name]], "Satterthwaite")
  small_sample_case(paste0("kenward-roger-", name), small_sample_models[[name]], "Kenward-Roger")
}
small_sample_case("satterthwaite-ml-weights", quote(
  lmer(Reaction ~ Days + shift + (1 | Subject), gappy_sleep, REML = FALSE, weights = Days + 1)
), "Satterthwaite")
