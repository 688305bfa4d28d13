# The engine's samplers against those of the R that runs the tests.

draws <- as.integer(Sys.getenv("JAVELIN_TEST_DRAWS", "30000"))

r_samplers <- list(
  runif = runif, rnorm = rnorm, rexp = rexp, rbinom = rbinom, rpois = rpois, rt = rt,
  rnbinom = rnbinom, rmultinom = rmultinom,
  rgamma = function(n, shape, scale) rgamma(n, shape, scale = scale),
  rnbinom_mu = function(n, size, mu) rnbinom(n, size, mu = mu),
  sample.int = function(n, items, replace) sample.int(items, n, replace) - 1L
)

r_state <- function() globalenv()[[".Random.seed"]]

set_r_state <- function(state) assign(".Random.seed", state, envir = globalenv())

# Both sides start from the current state. Counts must be equal; other values may differ by the
# rounding of a logarithm.
expect_same_draws <- function(sampler, ..., n = draws) {
  parameters <- list(...)
  label <- paste(sampler, strtrim(toString(parameters), 60L), toString(RNGkind()))
  start <- r_state()
  expected <- as.numeric(suppressWarnings(r_samplers[[sampler]](n, ...)))
  end <- r_state()
  set_r_state(start)
  names(parameters) <- c("a", "b")[seq_along(parameters)]
  args <- c(list(sampler = sampler, n = n), parameters)
  actual <- engine_call("random.draw", args, random = TRUE)$values
  continuous <- sampler %in% c("rnorm", "rt", "rgamma")
  margin <- if (continuous) 1e-12 * abs(expected) + 1e-14 * (sampler == "rnorm") else 0
  same <- actual == expected | (is.finite(expected) & abs(actual - expected) <= margin)
  same[is.na(expected)] <- is.na(actual[is.na(expected)])
  wrong <- which(is.na(same) | !same)
  testthat::expect(
    length(actual) == length(expected) && !length(wrong) && identical(r_state(), end),
    paste0(label, ": the state differs, or the values at ", toString(head(wrong)))
  )
}

with_kinds <- function(generator, sample_kind, code) {
  kinds <- RNGkind()
  on.exit(RNGkind(kinds[1L], kinds[2L], kinds[3L]))
  suppressWarnings(set.seed(2024, generator, "Inversion", sample_kind))
  code
}

test_draws <- function(what, code, sample_kind = "Rejection") {
  checks <- substitute(code)
  for (generator in c("Mersenne-Twister", "L'Ecuyer-CMRG")) {
    testthat::test_that(paste(what, "under", generator), {
      with_kinds(generator, sample_kind, eval(checks))
    })
  }
}

test_draws("uniform, normal, exponential and t draws are R's", {
  expect_same_draws("runif", 0, 1, n = draws + 1L)
  expect_same_draws("runif", c(-3, 2), 7.1)
  expect_same_draws("rnorm", 0, 1)
  expect_same_draws("rnorm", 1.5, 2.3, n = 7L)
  expect_same_draws("rnorm", c(-1, 4), c(0.1, 1, 3))
  expect_same_draws("rexp")
  for (df in c(0.7, 2, 5, 40, Inf)) expect_same_draws("rt", df)
})

test_draws("binomial draws are R's in every regime", {
  for (size in c(1, 2, 59, 60, 100, 3000, 1e6, 5e7)) {
    for (p in c(1e-9, 0.009, 0.2, 0.5, 0.5 + 2^-53, 0.97)) expect_same_draws("rbinom", size, p)
  }
  expect_same_draws("rbinom", 1, runif(997))
  expect_same_draws("rbinom", 0:500, runif(997))
})

test_draws("Poisson draws are R's in every regime", {
  for (mu in c(1e-8, 0.3, 3, 9.999, 10, 12.5, 30, 1e3, 1e6, 1e10)) expect_same_draws("rpois", mu)
  expect_same_draws("rpois", exp(rnorm(997, 2, 2)))
})

test_draws("gamma draws are R's in every regime", {
  for (shape in c(0.02, 0.5, 0.999, 1, 2, 3.686, 3.7, 13.022, 13.1, 500, 1e9)) {
    expect_same_draws("rgamma", shape, 1.7)
  }
  expect_same_draws("rgamma", exp(rnorm(997, 1)), c(0.5, 3))
})

test_draws("negative binomial draws are R's by mean and by probability", {
  for (size in c(0.3, 1, 6, 50, Inf)) expect_same_draws("rnbinom_mu", size, c(0.5, 8, 200))
  for (size in c(0.3, 1, 6, 50)) expect_same_draws("rnbinom", size, c(0.05, 0.5, 0.99))
})

test_draws("degenerate and invalid parameters give R's values and use R's draws", {
  edges <- c(NA, NaN, -Inf, -1, 0, 0.5, 1, 2.5, 40, Inf)
  pairs <- expand.grid(a = edges, b = edges)
  for (sampler in c("runif", "rnorm", "rbinom", "rgamma", "rnbinom", "rnbinom_mu")) {
    expect_same_draws(sampler, pairs$a, pairs$b, n = 5L * nrow(pairs))
  }
  for (sampler in c("rpois", "rt")) expect_same_draws(sampler, edges, n = 50L)
  for (edge in edges) {
    expect_same_draws("rnorm", edge, 1, n = 3L)
    expect_same_draws("rnorm", 1, edge, n = 3L)
    expect_same_draws("rbinom", 1, edge, n = 3L)
    expect_same_draws("rpois", edge, n = 3L)
  }
})

test_draws("multinomial draws are R's for equal and unequal classes", {
  skip_if_not(identical(.Machine$longdouble.digits, 64L), "R's shares depend on its long double")
  for (classes in 1:60) expect_same_draws("rmultinom", 500, rep(1 / classes, classes), n = 20L)
  for (classes in 2:30) {
    weights <- c(runif(classes), 0, rep(runif(1), 2), 0)
    expect_same_draws("rmultinom", 10 * classes, weights, n = 20L)
  }
  for (size in 0:2) expect_same_draws("rmultinom", size, c(1, 2, 3), n = 50L)
})

for (sample_kind in c("Rejection", "Rounding")) {
  test_draws(paste("samples of kind", sample_kind, "are R's"), sample_kind = sample_kind, {
    for (items in c(1, 2, 5, 1000, 32768, 32769, 65536, 65537)) {
      expect_same_draws("sample.int", items, TRUE)
      expect_same_draws("sample.int", items, FALSE, n = items)
      expect_same_draws("sample.int", items, FALSE, n = items %/% 3)
    }
    for (items in c(1e7, 1e7 + 1, .Machine$integer.max)) {
      expect_same_draws("sample.int", items, TRUE)
      expect_same_draws("sample.int", items, FALSE)
    }
  })
}


test_that("extreme words and positions of the Mersenne Twister are read as R reads them", {
  with_kinds("Mersenne-Twister", "Rejection", {
    state <- r_state()
    # These words temper to 0 and to 2^32 - 1; NA is the word 2^31.
    state[4:12] <- c(0L, 0L, 316568675L, 316568675L, NA, 0L, 316568675L, 0L, 1L)
    for (position in c(0L, 1L, 2L, 623L, 624L)) {
      state[2L] <- position
      for (sampler in c("runif", "rnorm")) {
        set_r_state(state)
        expect_same_draws(sampler, 0, 1, n = 700L)
      }
      set_r_state(state)
      expect_same_draws("rexp", n = 700L)
    }
  })
})

test_that("L'Ecuyer-CMRG streams and substreams are those of the parallel package", {
  with_kinds("L'Ecuyer-CMRG", "Rejection", {
    for (i in 1:5) {
      jumped <- engine_call("random.jump", random = TRUE)
      expect_identical(jumped$stream, parallel::nextRNGStream(r_state()))
      expect_identical(jumped$substream, parallel::nextRNGSubStream(r_state()))
      set_r_state(jumped$stream)
    }
  })
})

test_that("binomials of huge size have the right spread, which R 4.2's do not", {
  set.seed(1)
  args <- list(sampler = "rbinom", n = 1e5, a = 2e9, b = 0.5)
  values <- engine_call("random.draw", args, random = TRUE)$values
  expect_equal(sd(values), sqrt(2e9) / 2, tolerance = 0.01)
})
