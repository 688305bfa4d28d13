# Random mixed models, for comparing javelin's optimum with lme4's.

random_model_formulas <- list(
  y ~ x + (1 | a),
  y ~ x + (x | a),
  y ~ x + f + (x || a),
  y ~ x + (1 | a / b),
  y ~ x + (x | a) + (1 | a:b),
  y ~ x + f + (1 | a) + (1 | b),
  y ~ x + (1 | a) + (1 | b) + (1 | a:b),
  y ~ x * z + (x | a) + (z | b),
  y ~ x + z + (x + z | a),
  y ~ f + (0 + f | a)
)

# Unbalanced groups; each variance is zero, tiny, ordinary or large; one predictor in three has
# awkward units or a distant origin. `draw` turns the linear predictor into the response.
random_model <- function(seed, draw = function(eta) eta + rnorm(length(eta)), largest_sd = 8) {
  set.seed(seed)
  n <- sample(80:300, 1)
  group <- function(levels) factor(sample(levels, n, TRUE, rgamma(levels, 2)))
  d <- data.frame(
    a = group(sample(5:20, 1)), b = group(sample(3:6, 1)), f = factor(sample(3, n, TRUE)),
    x = rnorm(n), z = runif(n)
  )
  effect <- function(g) rnorm(nlevels(g), 0, sample(c(0, 0.05, 0.5, 1, largest_sd), 1))[g]
  shared <- effect(d$a)
  d$y <- draw(
    0.3 * d$x + shared + d$x * (effect(d$a) + sample(0:1, 1) * shared / 2) + effect(d$b) +
      d$z * effect(d$b) + effect(interaction(d$a, d$b))
  )
  d$x <- switch(sample(6, 1), d$x * 1e3, d$x + 50, d$x, d$x, d$x, d$x)
  list(formula = random_model_formulas[[seed %% length(random_model_formulas) + 1L]], data = d)
}

# The log-likelihood that lme4 reaches, or -Inf where it fails.
lme4_log_likelihood <- function(fit) {
  tryCatch(as.numeric(suppressMessages(suppressWarnings(logLik(fit)))), error = function(e) -Inf)
}
