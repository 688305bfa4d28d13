# The methods of an lmer fit, and trouble that users reported.

settled("lmer_ranef_and_coef", {
  fit <- lmer(Reaction ~ Days + (Days | Subject), sleepstudy)
  r <- ranef(fit, condVar = TRUE)
  list(ranef = bare(r$Subject) / 10, variance = attr(r$Subject, "postVar"),
       coef = bare(coef(fit)$Subject) / 10,
       long = transform(as.data.frame(r), condval = condval / 10)[c("grpvar", "term", "condval",
           "condsd")])
}, 1e-3)

settled("lmer_varcorr", {
  v <- VarCorr(lmer(distance ~ age + (age | Subject), Orthodont))
  list(names(v), bare(v$Subject), attr(v$Subject, "stddev"), attr(v$Subject, "correlation"),
       attr(v, "sc"), as.data.frame(v))
}, 2e-3)

settled("lmer_getME", {
  fit <- lmer(Reaction ~ Days + (Days | Subject), sleepstudy[1:80, ])
  get <- function(name) unname(bare(getME(fit, name)))
  list(theta = getME(fit, "theta"), lower = unname(getME(fit, "lower")), beta = getME(fit, "beta"),
       u = get("u") / 30, b = get("b") / 30,
       Z = get("Z"), Lambdat = get("Lambdat"), RX = get("RX"), y = get("y"),
       sizes = unlist(getME(fit, c("n", "p", "q"))),
       Gp = getME(fit, "Gp"), cnms = getME(fit, "cnms"))
}, 1e-3)

settled("lmer_criteria", {
  fit <- lmer(Reaction ~ Days + (1 | Subject), sleepstudy)
  ml <- refitML(fit)
  c(REMLcrit(fit), AIC(fit), BIC(fit), deviance(ml), AIC(ml), BIC(ml), df.residual(fit),
    isREML(fit), isREML(ml), isLMM(fit), isGLMM(fit))
}, 1e-7)

settled("lmer_residuals_and_leverage", {
  fit <- lmer(Reaction ~ Days + (Days | Subject), sleepstudy)
  list(fitted(fit), residuals(fit) / 30, residuals(fit, scaled = TRUE), hatvalues(fit))
}, 5e-4)

settled("lmer_predict", {
  d <- transform(dataset("Penicillin"), x = rnorm(144))
  fit <- lmer(diameter ~ x + (1 | plate) + (1 | sample), d)
  new <- data.frame(x = c(0, 1, NA, 2), plate = c("c", "a", "b", "x"), sample = c("F", "A", "B",
      "B"))
  list(predict(fit, new), predict(fit, new["x"], re.form = NA),
       predict(fit, new, re.form = ~ (1 | sample)),
       predict(fit, re.form = ~0)[1:5], predict(fit, transform(new, plate = "unseen"),
           allow.new.levels = TRUE))
}, 1e-4)

quiet <- function(expr) !inherits(tryCatch(expr, warning = identity), "warning")

processors <- function() {
  set.seed(1)
  d <- expand.grid(ghz = c(1.2, 1.6, 2, 2.4, 2.8), task = factor(1:6), chip = factor(1:10))
  d$hz <- d$ghz * 1e9
  d$watts <- 3 + rnorm(6)[d$task] + rnorm(10)[d$chip] + d$ghz * (4 + rnorm(10, 0, 0.6)[d$chip]) +
    rnorm(300, 0, 0.5)
  d
}

settled("lmer_slope_in_billions", {
  fit <- lmer(watts ~ hz + (1 | task) + (hz | chip), processors(), REML = FALSE)
  list(unname(fixef(fit)) * c(1, 1e9), unname(errors(fit)) * c(1, 1e9), unname(spread(fit)) * c(1,
      1e9, 1, 1, 1), sharp(logLik(fit)))
}, 2e-3, reference = {
  fit <- lmer(watts ~ ghz + (1 | task) + (ghz | chip), processors(), REML = FALSE)
  list(unname(fixef(fit)), unname(errors(fit)), unname(spread(fit)), sharp(logLik(fit)))
})

settled("lmer_zero_weights", digest(lmer(Reaction ~ Days + (1 | Subject), sleepstudy,
    weights = as.numeric(Days %% 5 > 0))), 1e-4,
        reference = digest(lmer(Reaction ~ Days + (1 | Subject), sleepstudy,
            subset = Days %% 5 > 0)))

settled("lmer_odd_names_in_tibble", {
  d <- structure(setNames(sleepstudy, c("reaction time", "2nd day", "subject-id")),
                 class = c("tbl_df", "tbl", "data.frame"))
  fit <- lmer(`reaction time` ~ `2nd day` + (1 | `subject-id`), d)
  list(fixef(fit), unname(spread(fit)), unname(predict(fit, d[c(1, 50), ])))
}, 1e-4)

growth_study <- function(seed) {
  set.seed(seed)
  d <- expand.grid(time = 0:9, id = factor(1:30))
  d$y <- 250 + rnorm(30, 0, 25)[d$id] + d$time * (10 + rnorm(30, 0, 6)[d$id]) + rnorm(300, 0, 25)
  d
}

case("lmer_no_false_convergence_warning",
     sapply(1:25, function(seed) quiet(lmer(y ~ time + (time | id), growth_study(seed)))),
     reference = rep(TRUE, 25))

settled("lmer_components", {
  fit <- lmer(Reaction ~ Days + (Days || Subject), sleepstudy[1:60, ], weights = 1 + Days %% 3)
  c(getME(fit, c("Tp", "Lind", "Tlist", "ST", "p_i", "l_i", "q_i", "m_i", "REML", "n_rfacs", "mu")),
    lapply(getME(fit, c("A", "RZX")), function(x) unname(bare(x))),
    list(names(getME(fit, "Ztlist")), getME(fit, "devcomp")$cmp[1:5], deparse(formula(fit)),
         cooks.distance(fit), extractAIC(fit), rePCA(fit)$Subject$sdev,
         deviance(fit, REML = FALSE)))
}, 1e-3)

settled("lmer_predict_bases_and_parameters", {
  d <- transform(sleepstudy, shift = c("early", "late"))
  fit <- lmer(Reaction ~ poly(Days, 2) + shift + (scale(Days) | Subject), d,
              contrasts = list(shift = "contr.sum"))
  new <- d[c(4, 20, 46), ]
  list(predict(fit, new), predict(fit, new, random.only = TRUE) / 30,
       predict(fit, new, re.form = ~ (1 | Subject)),
       predict(fit, new, newparams = list(beta = fixef(fit) / 2, theta = getME(fit, "theta") * 2)))
}, 1e-3)

case("lmer_formula_tools", {
  formulas <- list(y ~ x + (x || a / b), y ~ (1 | a / b / c), ~ x * z + (0 + x | g) + offset(o))
  lapply(formulas, function(f) lapply(c(findbars(f), nobars(f), subbars(f)), deparse))
})
