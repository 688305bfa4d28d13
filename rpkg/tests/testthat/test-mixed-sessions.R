test_that("attaching javelin finds the example data, and loads none of the suggested packages", {
  skip_if_not_installed("lme4")
  found <- in_new_session({
    library(javelin)
    fit <- lmer(Reaction ~ Days + (1 | Subject), sleepstudy)
    capture.output(summary(fit))
    list(rows = c(nrow(cbpp), nrow(javelin::Orthodont)), loaded = loadedNamespaces())
  })$value
  expect_equal(found$rows, c(56, 108))
  expect_false(any(c("lme4", "Matrix", "emmeans", "car", "tibble") %in% found$loaded))
})

test_that("fits of javelin, lme4, lmerTest and nlme all work in every order of attaching", {
  skip_if_not_installed("lmerTest")
  # Loading happens once a session, so each session loads in one order and attaches in all.
  in_every_order <- quote({
    packages <- c("javelin", "lme4", "nlme", "lmerTest")
    model <- Reaction ~ Days + (1 | Subject)
    fits <- list(
      javelin::lmer(model, lme4::sleepstudy), lme4::lmer(model, lme4::sleepstudy),
      lmerTest::lmer(model, lme4::sleepstudy)
    )
    lme_fits <- list(
      javelin::lme(Reaction ~ Days, lme4::sleepstudy, ~ 1 | Subject),
      nlme::lme(Reaction ~ Days, lme4::sleepstudy, ~ 1 | Subject)
    )
    orders <- expand.grid(rep(list(packages), 4), stringsAsFactors = FALSE)
    apply(orders[apply(orders, 1, anyDuplicated) == 0, ], 1, function(order) {
      for (package in order) suppressMessages(library(package, character.only = TRUE))
      on.exit(for (package in c("lmerTest", "lme4", "nlme", "javelin")) {
        detach(paste0("package:", package), character.only = TRUE)
      })
      from_lme <- vapply(lme_fits, function(fit) {
        c(intervals(fit)$fixed[2, "est."], nrow(ranef(fit)))
      }, numeric(2))
      c(from_lme, vapply(fits, function(fit) {
        c(
          fixef(fit)[[2]], nrow(ranef(fit)$Subject), ngrps(fit), getME(fit, "p"), isSingular(fit),
          isREML(refitML(fit)), attr(VarCorr(fit), "sc"), length(simulate(fit, 2))
        )
      }, numeric(8)))
    })
  })
  expected <- c(rep(c(10.46729, 18), 2), rep(c(10.46729, 18, 18, 2, 0, 0, 30.99123, 2), 3))
  for (first in c("javelin", "lmerTest")) {
    found <- eval(bquote(in_new_session({
      loadNamespace(.(first))
      eval(quote(.(in_every_order)), globalenv())
    })))$value
    expect_equal(unname(found), matrix(expected, length(expected), 24), tolerance = 1e-6)
  }
})

test_that("a saved fit predicts in a new session", {
  fit <- lmer(weight ~ poly(Time, 2) + Diet + (Time | Chick), ChickWeight)
  file <- withr::local_tempfile()
  saveRDS(fit, file)
  new <- quote(data.frame(Time = c(3, 30), Diet = "2", Chick = "21"))
  found <- eval(bquote(in_new_session(predict(readRDS(.(file)), .(new)))))$value
  expect_equal(found, predict(fit, eval(new)))
})

# The file holds lmer(y ~ x + (1 | g)) for three groups, with y = 1, 3, 4, 8, 8, 11 and x = 0, 1 in
# each. The design is balanced, so the estimates are those of the analysis of variance.
test_that("a stored fit of format version 1 still predicts, prints and refits", {
  fit <- readRDS(test_path("fixtures", "lmer-format-1.rds"))
  expect_equal(fit$format_version, 1)
  expect_equal(unname(predict(fit, data.frame(x = 0:1), re.form = NA)), c(13, 22) / 3)
  expect_equal(sigma(fit), sqrt(0.5), tolerance = 1e-6)
  expect_output(print(summary(fit, ddf = "Satterthwaite")), "Number of obs: 6")
  expect_equal(sigma(refitML(fit)), sqrt(1 / 3), tolerance = 1e-6)
})

test_that("base functions take a fit's matrices in a session without Matrix", {
  skip_if_not_installed("Matrix")
  found <- in_new_session(evalq(envir = globalenv(), {
    library(javelin)
    fit <- lmer(weight ~ Time + (1 | Chick), ChickWeight)
    errors <- list(sqrt(diag(vcov(fit))))
    loaded <- isNamespaceLoaded("Matrix")
    z <- getME(fit, "Z")
    list(
      errors = c(errors, list(sqrt(diag(vcov(fit))))), table = coef(summary(fit)), loaded = loaded,
      sizes = unname(diag(crossprod(z))), class = c(class(vcov(fit)))
    )
  }))$value
  expect_false(found$loaded)
  expect_equal(found$errors[[1]], found$table[, "Std. Error"])
  expect_equal(unname(found$errors[[2]]), unname(found$errors[[1]]))
  expect_equal(found$sizes, as.vector(table(ChickWeight$Chick)))
  expect_identical(found$class, "dpoMatrix")
})
