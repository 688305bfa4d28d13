forest_format_version <- 1L

# Checks `model_params` for a forest on `p` columns. The engine supplies the defaults.
forest_learner <- function(model_params, p) {
  count <- function(x, name) check_whole_number(x, name, min = 1)
  checks <- list(
    num.trees = count, min.node.size = count, ci.group.size = count, num.threads = count,
    mtry = function(x, name) check_whole_number(x, name, min = 1, max = p),
    sample.fraction = function(x, name) check_number(x, name, above = 0, max = 1),
    honesty.fraction = function(x, name) check_number(x, name, above = 0, below = 1),
    alpha = function(x, name) check_number(x, name, min = 0, max = 0.25),
    imbalance.penalty = function(x, name) check_number(x, name, min = 0),
    honesty = check_flag, honesty.prune.leaves = check_flag, stabilize.splits = check_flag,
    Y.hat = check_number, W.hat = check_number,
    seed = function(x, name) check_number(x, name, min = 0)
  )
  params <- checked_parameters(model_params, checks, "a causal forest")
  c(list(customised = !is.null(model_params)), params)
}

# `names` are the covariates' names, or NULL.
as_forest_model <- function(reply, names) {
  colnames(reply$x) <- names
  structure(
    list(format_version = forest_format_version, trees = reply$trees, x = reply$x),
    class = "javelin_forest"
  )
}

#' The causal forest of the Cram method
#'
#' With `model_type = "causal_forest"`, the `final_policy_model` is an honest causal forest.
#' `predict()` gives its estimates of the treatment effect.
#'
#' Two regression forests first centre the outcome and the treatment. Each causal tree then chooses
#' its cuts on some of its rows, and fills its leaves with the others. The forest agrees with grf's
#' in distribution, not tree for tree. A fit takes one uniform draw from R's stream.
#'
#' @section Parameters:
#' `model_params` may hold these. Any other, such as weights, clusters or tuning, is refused, as are
#' missing covariates.
#' \describe{
#'   \item{`num.trees`}{100 if `model_params` is `NULL`, and otherwise 2000. It is rounded up to
#'     whole groups. Each centring forest has a quarter as many, and at least 50.}
#'   \item{`sample.fraction`}{The share of the rows that a tree draws: 0.5.}
#'   \item{`ci.group.size`}{The trees that draw from the same half of the rows: 2. It must be 1 for
#'     a `sample.fraction` above 0.5.}
#'   \item{`mtry`}{The mean number of the p columns tried at a node: sqrt(p) + 20, at most p.}
#'   \item{`min.node.size`}{A node of no more rows is not cut: 5.}
#'   \item{`honesty`, `honesty.fraction`}{Whether separate rows choose the cuts (`TRUE`), and their
#'     share (0.5).}
#'   \item{`honesty.prune.leaves`}{Whether empty leaves are removed (`TRUE`) or abstain.}
#'   \item{`alpha`}{The least share of its parent's size that a child may have: 0.05.}
#'   \item{`imbalance.penalty`}{The penalty on small children: 0.}
#'   \item{`stabilize.splits`}{Whether each child needs `min.node.size` rows on each side of the
#'     mean treatment, and size means the treatment's sum of squares: `TRUE`.}
#'   \item{`Y.hat`, `W.hat`}{A single number that replaces a centring forest.}
#'   \item{`seed`}{The seed of every fit, which then draws nothing from R's stream.}
#'   \item{`num.threads`}{Checked and not used: threads cannot change the result.}
#' }
#'
#' @param object,x A fitted forest.
#' @param newdata A numeric matrix or data frame with the training columns, in their order. Without
#'   it, each training row is predicted by the trees that did not draw it; those rows come batch
#'   after batch.
#' @param ... Must be empty for `predict()`; not used by `print()`.
#' @return `predict()` gives a data frame with the column `predictions`, which is `NaN` where the
#'   treatment does not vary or no tree has an estimate.
#' @references Athey, Tibshirani and Wager (2019). Generalized random forests. *The Annals of
#'   Statistics* 47, 1148-1178.
#' @examples
#' X <- matrix(rnorm(800), 400)
#' D <- rbinom(400, 1, 0.5)
#' forest <- cram_learning(X, D, D * X[, 1] + rnorm(400), batch = 2)$final_policy_model
#' predict(forest, rbind(c(-1, 0), c(1, 0)))
#' @export
predict.javelin_forest <- function(object, newdata = NULL, ...) {
  check_no_dots(...)
  check_model_format(object, forest_format_version)
  if (!is.null(newdata)) {
    if (!is.atomic(newdata) && !is.data.frame(newdata)) {
      stop_must_be("newdata", "a numeric matrix or data frame", newdata)
    }
    newdata <- as.matrix(newdata)
    if (is.logical(newdata)) storage.mode(newdata) <- "double"
    if (length(newdata) > 0L) check_numbers(newdata, "newdata")
  }
  reply <- engine_call("forest.predict", list(model = unclass(object), x = newdata))
  data.frame(predictions = reply$effects)
}

#' @rdname predict.javelin_forest
#' @export
print.javelin_forest <- function(x, ...) {
  cat(sprintf(
    "Causal forest of %d trees, trained on %d rows and %d columns\n",
    length(x$trees), nrow(x$x), ncol(x$x)
  ))
  invisible(x)
}
