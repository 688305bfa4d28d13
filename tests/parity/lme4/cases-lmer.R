# lmer: designs, arguments and older call forms.

settled("lmer_slopes_reml", digest(lmer(Reaction ~ Days + (Days | Subject), sleepstudy)), 5e-4)
settled("lmer_update_ml", {
  fit <- lmer(Reaction ~ Days + (Days | Subject), sleepstudy)
  list(ml = digest(update(fit, REML = FALSE)), smaller = digest(update(fit, . ~ . - Days)))
}, 5e-4)

settled("lmer_double_bar", {
  list(digest(lmer(Reaction ~ Days + (Days || Subject), sleepstudy)),
       digest(lmer(Reaction ~ Days + (1 | Subject) + (0 + Days | Subject), sleepstudy)))
}, 5e-4)

settled("lmer_vcov_correlation", {
  fit <- lmer(Reaction ~ Days + (Days || Subject), sleepstudy)
  list(bare(vcov(fit)), cov2cor(bare(vcov(fit, corr = TRUE))), bare(vcov.merMod(fit, corr = TRUE)))
}, 5e-4)

case("lmer_terms_and_frame", {
  fit <- lmer(Reaction ~ Days + (Days | Subject), sleepstudy)
  list(fixed = attr(terms(fit), "term.labels"), classes = attr(terms(fit, FALSE), "dataClasses"),
       same = identical(terms(fit, fixed.only = FALSE), terms(model.frame(fit))),
       frame = names(model.frame(fit)), X = bare(model.matrix(fit))[1:3, ],
       formula = deparse(formula(fit)))
})

settled("lmer_orthodont_zero_variances", {
  d <- transform(Orthodont, nsex = as.numeric(Sex == "Male"))
  d$nsexage <- d$nsex * d$age
  digest(lmer(distance ~ age + (age | Subject) + (0 + nsex | Subject) + (0 + nsexage | Subject),
              data = d))
}, 2e-3)

settled("lmer_one_intercept", digest(lmer(Yield ~ 1 + (1 | Batch), dataset("Dyestuff"))), 1e-4)
settled("lmer_singular_variance", {
  fit <- lmer(Yield ~ (1 | Batch), dataset("Dyestuff2"))
  c(digest(fit), singular = isSingular(fit), regular = isSingular(lmer(Yield ~ (1 | Batch),
      dataset("Dyestuff"))))
}, 1e-4)

settled("lmer_singular_correlation", {
  fit <- lmer(yield ~ nitro + (nitro | Block), dataset("Oats", "nlme"))
  c(digest(fit), singular = isSingular(fit))
}, 2e-3)

settled("lmer_nested", {
  fit <- lmer(strength ~ 1 + (1 | batch / cask), dataset("Pastes"))
  c(digest(fit), list(groups = ngrps(fit), ranef = lapply(ranef(fit), bare)))
}, 5e-4)

settled("lmer_crossed", digest(lmer(diameter ~ (1 | sample) + (1 | plate), dataset("Penicillin"))),
        5e-4)
settled("lmer_three_crossed", {
  digest(lmer(y ~ service + (1 | dept) + (1 | s) + (1 | d), dataset("InstEval")[1:2500, ],
              REML = FALSE))
}, 5e-4)

settled("lmer_factor_slopes", digest(lmer(score ~ Machine + (0 + Machine | Worker),
    dataset("Machines", "nlme"))), 2e-3)
settled("lmer_slopes_two_levels", {
  digest(lmer(pixel ~ day + I(day^2) + (day | Dog) + (1 | Dog:Side), dataset("Pixel", "nlme")))
}, 1e-3)

settled("lmer_crossed_slopes", {
  d <- expand.grid(subj = factor(1:24), item = factor(1:16))
  d$x <- rnorm(384)
  d$y <- with(d, 1 + rnorm(24)[subj] + rnorm(16, 0, 0.7)[item] + x * (0.5 + rnorm(24, 0,
      0.5)[subj] + rnorm(16, 0, 0.4)[item]) + rnorm(384))
  digest(lmer(y ~ x + (x | item) + (x | subj), d))
}, 1e-3)

settled("lmer_term_order_ties", {
  d <- expand.grid(a = factor(1:6), b = factor(1:6), c = factor(1:8))
  d$y <- with(d, rnorm(6)[a] + rnorm(6, 0, 2)[b] + rnorm(8)[c] + rnorm(288))
  list(spread(lmer(y ~ (1 | c) + (1 | a) + (1 | b), d)),
       spread(lmer(y ~ (1 | a) + (1 | b) + (1 | c), d)))
}, 5e-4)

settled("lmer_dummy", {
  digest(lmer(score ~ Machine + (1 | Worker) + (0 + dummy(Machine, "B") | Worker),
              dataset("Machines", "nlme")))
}, 5e-4)

settled("lmer_no_fixed_effects", {
  fit <- lmer(I(Reaction - 300) ~ 0 + (1 | Subject), sleepstudy)
  list(length(fixef(fit)), spread(fit), sharp(logLik(fit)))
}, 1e-4)

settled("lmer_rank_deficient", {
  fit <- lmer(Reaction ~ Days + twice + late + (1 | Subject),
              transform(sleepstudy, twice = 2 * Days, late = Days > 4))
  c(digest(fit), list(all = fixef(fit, add.dropped = TRUE), dropped = attr(getME(fit, "X"),
      "col.dropped")))
}, 1e-4)

settled("lmer_weights", {
  d <- transform(sleepstudy, w = runif(180, 0.5, 4))
  fit <- lmer(Reaction ~ Days + (1 | Subject), d, weights = w)
  list(reml = digest(fit), ml = digest(update(fit, REML = FALSE)),
       tenfold = sigma(update(fit, weights = 10 * w)),
       weights = weights(fit), pearson = residuals(fit, "pearson")[1:10] / 30)
}, 1e-4)

settled("lmer_offsets_add", {
  d <- transform(sleepstudy, o = rnorm(180, 0, 10))
  fit <- lmer(Reaction ~ Days + offset(2 * Days) + (1 | Subject), d, offset = o)
  c(digest(fit), list(fitted = fitted(fit)[1:10]))
}, 1e-4)

settled("lmer_subset_forms", {
  list(digest(lmer(Reaction ~ Days + (1 | Subject), sleepstudy,
                   subset = Days > 1 & Subject != "308")),
       digest(lmer(Reaction ~ Days + (1 | Subject), sleepstudy, subset = -(1:25))))
}, 1e-4)

settled("lmer_subset_row_names", digest(lmer(Reaction ~ Days + (1 | Subject), sleepstudy,
    subset = as.character(31:150))), 1e-4,
        reference = digest(lmer(Reaction ~ Days + (1 | Subject), sleepstudy[31:150, ])))

settled("lmer_na_omit_and_exclude", {
  d <- sleepstudy
  d$Reaction[c(2, 40)] <- NA
  d$Days[5] <- NA
  d$Subject[9] <- NA
  omit <- lmer(Reaction ~ Days + (1 | Subject), d)
  keep <- lmer(Reaction ~ Days + (1 | Subject), d, na.action = na.exclude)
  list(digest(omit), fitted(omit)[1:10], fitted(keep)[1:10], residuals(keep)[1:10] / 30,
       predict(keep)[1:10], length(residuals(keep)))
}, 1e-4)

settled("lmer_contrasts", {
  cake <- dataset("cake")
  list(digest(lmer(angle ~ recipe + temperature + (1 | recipe:replicate), cake)),
       digest(lmer(angle ~ recipe + temperature + (1 | recipe:replicate), cake,
                   contrasts = list(recipe = "contr.sum", temperature = contr.helmert))))
}, 1e-4)

settled("lmer_start", {
  list(digest(lmer(Reaction ~ Days + (Days | Subject), sleepstudy, start = c(2, 0.1, 0.5))),
       digest(lmer(Reaction ~ Days + (Days | Subject), sleepstudy,
                   start = list(theta = c(0.5, 0, 0.1)))))
}, 5e-4)

settled("lmer_control_and_verbose", {
  digest(lmer(Reaction ~ Days + (1 | Subject), sleepstudy, verbose = 1,
              control = lmerControl(optimizer = "Nelder_Mead", calc.derivs = FALSE,
                  optCtrl = list(maxfun = 1e4))))
}, 1e-4)

case("lmer_devfun", {
  reml <- lmer(Reaction ~ Days + (Days | Subject), sleepstudy, devFunOnly = TRUE)
  ml <- lmer(Reaction ~ Days + (Days | Subject), sleepstudy, REML = FALSE, devFunOnly = TRUE)
  thetas <- list(c(1, 0, 1), c(0.9, 0.02, 0.2), c(0, 0, 0), c(3, -1, 0))
  list(reml = sapply(thetas, reml), ml = sapply(thetas, ml))
}, 1e-9)

case("lmer_devfun_crossed_weighted", {
  d <- transform(dataset("Penicillin"), w = runif(144, 1, 3), o = rnorm(144))
  f <- lmer(diameter ~ (1 | sample) + (1 | plate), d, weights = w, offset = o, devFunOnly = TRUE)
  c(f(c(1, 2)), f(c(2, 1)), f(c(0, 0.5)))
}, 1e-9)

settled("lmer_no_data_and_text_formula", {
  y <- sleepstudy$Reaction
  x <- sleepstudy$Days
  g <- sleepstudy$Subject
  list(digest(lmer(y ~ x + (1 | g))), digest(lmer("log(Reaction) ~ Days + (1 | Subject)",
      sleepstudy)))
}, 1e-4)

settled("lmer_grouping_types", {
  d <- transform(sleepstudy, text = paste0("s", 20 - as.integer(Subject)),
                 number = 5 * as.integer(Subject),
                 rank = ordered(Subject, c("none", rev(levels(Subject)))))
  list(bare(ranef(lmer(Reaction ~ Days + (1 | text), d))$text),
       bare(ranef(lmer(Reaction ~ Days + (1 | number), d))$number),
       bare(ranef(lmer(Reaction ~ Days + (1 | rank), d))$rank))
}, 1e-4)

settled("lmer_old_family", digest(lmer(cbind(incidence, size - incidence) ~ period + (1 | herd),
    cbpp, family = binomial)), 1e-3,
        reference = digest(glmer(cbind(incidence, size - incidence) ~ period + (1 | herd), cbpp,
            binomial)))

settled("lmer_old_arguments", {
  list(digest(lmer(Reaction ~ Days + (1 | Subject), sleepstudy, family = NULL,
                   control = list(msVerbose = FALSE),
                   start = list(fixef = c(250, 10)), doFit = TRUE, model = FALSE, x = FALSE)),
       digest(lmer2(Reaction ~ Days + (1 | Subject), sleepstudy)))
}, 1e-4, reference = rep(list(digest(lmer(Reaction ~ Days + (1 | Subject), sleepstudy))), 2))

case("lmer_old_dofit_false", {
  parts <- lmer(Reaction ~ Days + (Days | Subject), sleepstudy[1:30, ], doFit = FALSE)
  list(bare(parts$X), unname(bare(parts$reTrms$Zt)), parts$reTrms$cnms)
}, reference = {
  parts <- lFormula(Reaction ~ Days + (Days | Subject), sleepstudy[1:30, ])
  list(bare(parts$X), unname(bare(parts$reTrms$Zt)), parts$reTrms$cnms)
})
