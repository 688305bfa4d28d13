# One call fitted by javelin (`ours`) and by lme4 (`theirs`), whose stopping rules are tightened.
twin_fits <- function(call, env = parent.frame()) {
  testthat::skip_if_not_installed("lme4")
  call <- substitute(call)
  theirs <- call
  theirs[[1]] <- call("::", quote(lme4), call[[1]])
  theirs$control <- if (identical(call[[1]], quote(lmer))) {
    quote(lme4::lmerControl("bobyqa", optCtrl = list(rhoend = 1e-10)))
  } else {
    quote(lme4::glmerControl("bobyqa", tolPwrss = 1e-13, optCtrl = list(rhoend = 1e-10)))
  }
  suppressMessages(list(ours = eval(call, env), theirs = eval(theirs, env)))
}

# `use` gives the same result for both twins.
expect_twins <- function(twins, use, tolerance = 1e-4) {
  testthat::expect_equal(use(twins$ours), use(twins$theirs), tolerance = tolerance)
}

sleep_twins <- function() {
  twin_fits(lmer(Reaction ~ Days + (Days | Subject), lme4::sleepstudy))
}

herd_twins <- function() {
  twin_fits(glmer(cbind(incidence, size - incidence) ~ period + (1 | herd), lme4::cbpp, binomial))
}

# An unbalanced split plot.
uneven_oats <- function() {
  oats <- as.data.frame(nlme::Oats)[-c(3, 4, 17, 50), ]
  oats$dose <- factor(oats$nitro)
  oats
}
