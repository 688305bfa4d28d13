small_trial <- function(..., design = swDsn(c(2, 1)), family = "gaussian", n = 3, mu1 = 1) {
  swSim(design, family, n = n, mu0 = 0, mu1 = mu1, ...)
}

test_that("a design holds zeros, then the fractions, then ones, and a pause gives no row", {
  design <- swDsn(c(2, 0, 1), c(0.5, 0.8), extra.time = 1, extra.ctl.time = 1)
  waves <- rbind(c(0, 0, 0.5, 0.8, 1, 1), c(0, 0, 0, 0, 0.5, 0.8))
  expect_equal(design$swDsn, waves[c(1, 1, 2), ])
  expect_equal(design[c("n.waves", "clusters", "total.time")], list(2, c(2, 1), 6),
    ignore_attr = TRUE
  )
})

test_that("synonyms may agree or be NULL, but not differ", {
  expect_identical(swDsn(2:3, 0.5, tx.effect = 0.5), swDsn(2:3, NULL, tx.effect = 0.5))
  expect_error(swDsn(2:3, 0.5, tx.effect = 0.6), "`tx.effect.frac` and `tx.effect`")
  expect_error(swDsn(2:3, extra.time = 1, extra.trt.time = 2), "`extra.time` and `extra.trt.time`")
})

test_that("impossible designs are refused by name", {
  expect_error(swDsn(), "`clusters`", class = "javelin_argument_error")
  expect_error(swDsn(c(0, 0)), "`clusters`")
  expect_error(swDsn(1, swBlk = rbind(c(0, 0.5))), "`swBlk`")
  expect_error(swDsn(1, swBlk = rbind(c(NA, NA))), "`swBlk`")
  expect_error(swDsn(1, swBlk = rbind(0:1), all.ctl.time0 = TRUE), "`swBlk`")
  expect_warning(swDsn(2:3, 1.5), "outside 0 to 1")
})

test_that("swSim draws clusters, then cells period by period, then persons, then responses", {
  set.seed(3)
  trial <- small_trial(sigma = 2, tau = 0.5, gamma = 0.3, zeta = 0.7, time.effect = 1:3)
  after <- runif(1)
  set.seed(3)
  cluster <- rnorm(3, 0, 0.5)[trial$cluster.var]
  cell <- matrix(rnorm(9, 0, 0.3), 3)[cbind(trial$cluster.var, trial$time.var)]
  person <- rnorm(9, 0, 0.7)[trial$individ.var]
  expected <- rnorm(27, trial$time.var + trial$tx.var + cluster + cell + person, 2)
  expect_equal(trial$response.var, expected, tolerance = 1e-12)
  expect_identical(after, runif(1))
})

test_that("discrete responses are R's own integers, or doubles when they are too large", {
  set.seed(4)
  trial <- small_trial(family = binomial, n = 700)
  set.seed(4)
  expect_identical(trial$response.var, rbinom(6300, 1, plogis(trial$tx.var)))
  set.seed(4)
  trial <- small_trial(family = poisson("identity"), mu1 = 1e10)
  set.seed(4)
  expect_identical(trial$response.var, rpois(27, 1e10 * trial$tx.var))
})

test_that("warnings count clipped means and untreated clusters, unless silent", {
  expect_warning(small_trial(family = binomial("identity"), mu1 = 2), "15 of the 27")
  expect_silent(small_trial(family = binomial("identity"), mu1 = 2, silent = TRUE))
  expect_warning(small_trial(family = "poisson", sigma = 1), "`sigma` is not used")
  untreated <- swDsn(1:2, swBlk = rbind(0:1, 0))
  expect_warning(small_trial(design = untreated, sigma = 1), "never treated: 2, 3")
})

test_that("time labels keep their type, but a factor becomes text", {
  days <- as.Date("2020-01-01") + 0:2
  expect_identical(unique(small_trial(sigma = 1, time.lab = days)$time.var), days)
  expect_type(small_trial(sigma = 1, time.lab = factor(letters[1:3]))$time.var, "character")
})

test_that("a trial with nobody in it has columns but no rows", {
  expect_identical(dim(small_trial(sigma = 1, zeta = 1, n = 0)), c(0L, 6L))
})

test_that("bad models are refused by name and leave the random stream alone", {
  set.seed(5)
  before <- .Random.seed
  expect_error(swSim(swDsn(2:3), "gaussian", mu0 = 0, mu1 = 1, sigma = 1), "`n` must be given")
  expect_error(small_trial(design = diag(2), sigma = 1), "`design`")
  expect_error(small_trial(family = Gamma), "`family`")
  expect_error(small_trial(family = "poisson", log.gaussian = TRUE), "`log.gaussian")
  expect_error(small_trial(sigma = 0, tau = 1), "`sigma`")
  expect_error(small_trial(sigma = 1, icc = 1), "`icc`")
  expect_error(small_trial(sigma = 1, mu1 = 1:3), "`mu1`")
  expect_error(small_trial(design = swDsn(2:3, 0.5), sigma = 1, mu1 = 1:2), "fractional")
  expect_error(small_trial(sigma = 1, n = 1e9), "9000000000 observations")
  expect_error(small_trial(family = "poisson", mu1 = 1000), "infinite expected count")
  expect_identical(.Random.seed, before)
})
