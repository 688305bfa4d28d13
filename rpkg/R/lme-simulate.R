#' Simulate the likelihood-ratio statistic of two lme models
#'
#' Draws `nsim` responses from the null model, and fits it and the alternative to each, on all
#' cores. As in nlme, the result holds log-likelihoods and not responses; `plot()` compares the
#' tests' nominal p-values with the simulated ones. For responses, simulate from a fit of [lmer()].
#'
#' @param object The null model: a fit of [lme()] without `correlation` or `weights`.
#' @param nsim The number of replicates.
#' @param seed A number for [set.seed()]; by default a random one. R's stream is put back after it.
#' @param m2 The alternative: another such fit to the same rows, or a list of the arguments of
#'   [lme()] that differ.
#' @param method `"REML"`, `"ML"` or both.
#' @param niterEM,useGen No effect: they tune nlme's optimisers.
#' @param ... Not used.
#' @return A list of `null` and, with `m2`, `alt`, in nlme's class `simulate.lme`. Each has a matrix
#'   for each method, whose columns are `info` (0 for a fit that converged) and `logLik`.
#' @examples
#' null <- lme(distance ~ age, nlme::Orthodont, ~ 1 | Subject)
#' runs <- simulate(null, nsim = 100, seed = 1, m2 = list(random = ~ age | Subject))
#' quantile(2 * (runs$alt$REML[, "logLik"] - runs$null$REML[, "logLik"]), 0.95)
#' @export
simulate.javelin_lme <- function(object, nsim = 1, seed = NULL, m2 = NULL,
                                 method = c("REML", "ML"), niterEM = NULL, useGen = NULL, ...) {
  check_no_dots(...)
  nsim <- check_whole_number(nsim, min = 1)
  check_replicates_size(nsim)
  check_choices(check_length(method, 1:2), c("REML", "ML"), "method")
  fits <- list(null = object)
  fits$alt <- alternative_fit(object, m2, parent.frame())
  if (any(lengths(lapply(fits, `[[`, "modelStruct")) > 1L)) {
    stop_argument("simulate() needs fits without `correlation` and `weights`, as in nlme.")
  }
  if (any(vapply(fits, is_sigma_held, NA))) {
    stop_argument("simulate() needs fits whose `control` does not hold `sigma`.")
  }
  if (is.null(seed)) {
    seed <- as.integer(stats::runif(1L, 0, .Machine$integer.max))
  }
  start_stream(NULL)
  state <- globalenv()[[".Random.seed"]]
  on.exit(assign(".Random.seed", state, envir = globalenv()))
  simulator <- lme_simulator(object)
  runs <- lapply(fits, function(fit) {
    lapply(stats::setNames(nm = intersect(c("ML", "REML"), method)), function(one) {
      start_stream(seed)
      simulated_likelihoods(fit, one == "REML", simulator, nsim)
    })
  })
  counts <- vapply(unname(fits), function(fit) attr(stats::logLik(fit), "df"), 0)
  structure(runs,
    class = "simulate.lme", call = match.call(), seed = seed,
    df = if (length(counts) == 1L) counts else abs(diff(counts))
  )
}

alternative_fit <- function(null, m2, env) {
  if (is.null(m2)) {
    return(NULL)
  }
  if (!inherits(m2, "javelin_lme")) {
    if (is.object(m2) || !is.list(m2) || sum(nzchar(names(m2))) != length(m2)) {
      stop_must_be("m2", "a fit of lme(), or a named list of its arguments", m2)
    }
    call <- null$call
    call$data <- if (is.null(null[["data"]])) call$data else null[["data"]]
    call[names(m2)] <- m2
    m2 <- call_as("lme", call, env)
  }
  if (!identical(rownames(m2$frame), rownames(null$frame))) {
    stop_argument("`m2` must be fitted to the same rows as `object`.")
  }
  m2
}

# nlme draws the residuals with the rows in order of their groups, and then each level's effects
# column by column, from the innermost level outwards. Each of these draws is one scalar term here.
lme_simulator <- function(fit) {
  rows <- fit$dims$N
  scalar_term <- function(level, column) {
    list(level = level, levels = max(level), structure = "us", source = "own", columns = column)
  }
  effects <- Map(function(group, columns, covariance) {
    root <- suppressWarnings(chol(covariance, pivot = fit$singular))
    if (fit$singular) {
      root <- root[seq_len(attr(root, "rank")), order(attr(root, "pivot")), drop = FALSE]
    }
    lapply(seq_len(nrow(root)), function(j) scalar_term(as.integer(group), columns %*% root[j, ]))
  }, fit$groups, level_matrices(fit), fit$covariances)
  place <- order(order(as.integer(fit$groups[[fit$dims$Q]])))
  terms <- c(list(scalar_term(place, rep.int(fit$sigma, rows))), do.call(c, unname(rev(effects))))
  list(
    rows = rows, fixed = numeric(), terms = terms, theta = rep.int(1, length(terms)), scale = 1,
    predictor = unname(fit$fitted[, 1L]), weights = rep.int(1, rows), noise = "none",
    nonlinear = FALSE
  )
}

simulated_likelihoods <- function(fit, reml, simulator, nsim) {
  fit$reml <- reml
  fit$theta <- engine_call("mixed.fit", list(model = engine_model(fit)))$theta
  found <- NULL
  run_bootstrap(fit, simulator, nsim, nsim, function(replies) {
    found <<- c(found, vapply(replies, function(reply) {
      c(!isTRUE(reply$converged), -c(reply$criterion, NA)[1L] / 2)
    }, numeric(2L)))
  })
  matrix(found, nsim, 2L, byrow = TRUE, dimnames = list(seq_len(nsim), c("info", "logLik")))
}
