net_format_version <- 1L

# The engine's description of an s- or m-learner for `p` covariates. `regression = "AS_GIVEN"`
# regresses the study's outcome as it is, for an m-learner whose outcome R has transformed.
net_learner <- function(model_type, learner_type, model_params, p) {
  penalized <- learner_type == "ridge"
  checks <- if (penalized) net_parameter_checks(p + (model_type == "s_learner"))
  learner <- if (penalized) "the elastic net" else "least squares"
  params <- checked_parameters(model_params, checks, learner)
  c(list(regression = toupper(model_type), penalized = penalized), params)
}

net_parameter_checks <- function(columns) {
  list(
    alpha = function(x, name) check_number(x, name, min = 0, max = 1),
    nfolds = function(x, name) check_whole_number(x, name, min = 3),
    foldid = function(x, name) as.integer(factor(check_whole_numbers(x, name, min = 1))) - 1L,
    lambda = function(x, name) check_numbers(x, name, min = 0),
    nlambda = function(x, name) check_whole_number(x, name, min = 1, max = 1e5),
    lambda.min.ratio = function(x, name) check_number(x, name, above = 0, below = 1),
    standardize = check_flag,
    intercept = check_flag,
    penalty.factor = function(x, name) {
      check_numbers(x, name, min = 0, lengths = columns)
      if (all(x == 0)) stop_must_be(name, "above 0 for some column", x)
      x
    },
    family = function(x, name) check_choice(x, "gaussian", name),
    type.measure = function(x, name) check_choice(x, c("default", "mse", "deviance"), name)
  )
}

# `names` are the covariates' names, or NULL.
as_net_model <- function(reply, names) {
  with_treatment <- reply$regression == "S_LEARNER"
  if (is.null(names)) {
    names <- paste0("V", seq_len(length(reply$coefficients) - 1L - with_treatment))
  }
  terms <- c("(Intercept)", names, if (with_treatment) "D")
  model <- c(reply, list(format_version = net_format_version))
  names(model$coefficients) <- terms
  if (is.null(reply$path)) {
    return(structure(model, class = "javelin_least_squares"))
  }
  rownames(model$path) <- terms
  model$cvup <- reply$cvm + reply$cvsd
  model$cvlo <- reply$cvm - reply$cvsd
  model$nzero <- as.integer(colSums(reply$path[-1L, , drop = FALSE] != 0))
  model$lambda.min <- reply$lambda[reply$index[1L]]
  model$lambda.1se <- reply$lambda[reply$index[2L]]
  structure(model, class = "javelin_net")
}

#' Linear models of the s- and m-learners
#'
#' With `model_type = "s_learner"` or `"m_learner"`, the `final_policy_model` of a Cram analysis
#' is a cross-validated Gaussian elastic net (`learner_type = "ridge"`) or, by default for
#' `learner_type = "caret"`, a least-squares fit. Both are plain data that survive [saveRDS()].
#'
#' The net has the fields `lambda`, `cvm`, `cvsd`, `cvup`, `cvlo`, `nzero`, `lambda.min` and
#' `lambda.1se`, as in `glmnet::cv.glmnet()`. Its policy uses `lambda.min`. Least squares gives 0
#' to a column that earlier ones determine.
#'
#' @section The net's `model_params`:
#' Any other name is an error, except the m-learner's `m_learner_outcome_transform`.
#'
#' * `alpha`: from 0 (ridge regression) to 1 (the lasso, and the default).
#' * `nfolds`: the number of folds, 10 by default, drawn from R's random stream.
#' * `foldid`: a fold for each row of `X`, in place of `nfolds`.
#' * `nlambda`, `lambda.min.ratio`: the most values in the grid (100), and its last over its first
#'   (0.0001, or 0.01 with fewer rows than columns).
#' * `lambda`: the penalties to try, in place of that grid.
#' * `standardize`, `intercept`: both `TRUE` by default.
#' * `penalty.factor`: a weight for each column; for the s-learner, the last is the treatment's.
#' * `family`, `type.measure`: only `"gaussian"` and squared error, so they change nothing.
#'
#' @param object,x The model.
#' @param newx,newdata A numeric matrix or data frame of the covariates, in the order of `X`. For
#'   the s-learner, the treatment is a further, last column.
#' @param s `"lambda.1se"`, `"lambda.min"`, or penalties. Coefficients are interpolated linearly
#'   between the values of `lambda`.
#' @param ... Not used.
#' @return For the net, `coef()` and `predict()` give a matrix with a column for each `s`. For
#'   least squares they give a vector.
#' @references Friedman, Hastie and Tibshirani (2010). Regularization paths for generalized linear
#'   models via coordinate descent. *Journal of Statistical Software* 33(1).
#' @examples
#' X <- matrix(rnorm(600), 200)
#' D <- rbinom(200, 1, 0.5)
#' Y <- D * X[, 1] + rnorm(200)
#' model <- cram_learning(X, D, Y, 4, model_type = "m_learner")$final_policy_model
#' coef(model, s = "lambda.min")
#' predict(model, X[1:3, ], s = "lambda.min")
#' @name cram_linear_models
NULL

#' @rdname cram_linear_models
#' @export
coef.javelin_net <- function(object, s = c("lambda.1se", "lambda.min"), ...) {
  check_no_dots(...)
  check_model_format(object, net_format_version)
  if (is.character(s)) {
    labels <- check_choice(s, c("lambda.1se", "lambda.min"), partial = TRUE)
    s <- object[[labels]]
  } else {
    labels <- paste0("s", seq_along(check_numbers(s, min = 0)))
  }
  reply <- engine_call("net.coefficients", list(lambda = object$lambda, path = object$path, s = s))
  structure(reply$coefficients, dimnames = list(rownames(object$path), labels))
}

#' @rdname cram_linear_models
#' @export
predict.javelin_net <- function(object, newx, s = c("lambda.1se", "lambda.min"), ...) {
  net_design(object, newx, "newx") %*% coef.javelin_net(object, s, ...)
}

#' @rdname cram_linear_models
#' @export
predict.javelin_least_squares <- function(object, newdata, ...) {
  check_no_dots(...)
  check_model_format(object, net_format_version)
  drop(net_design(object, newdata, "newdata") %*% object$coefficients)
}

#' @rdname cram_linear_models
#' @export
print.javelin_net <- function(x, ...) {
  cat("Cross-validated elastic net\n\n")
  at <- x$index
  print(data.frame(
    Lambda = x$lambda[at], Index = at, MSE = x$cvm[at], SE = x$cvsd[at], Nonzero = x$nzero[at],
    row.names = c("min", "1se")
  ), digits = 4L)
  invisible(x)
}

#' @rdname cram_linear_models
#' @export
print.javelin_least_squares <- function(x, ...) {
  cat("Least squares\n\n")
  print(x$coefficients, digits = 4L)
  invisible(x)
}

net_design <- function(object, x, name) {
  check_given(x, name)
  columns <- length(object$coefficients) - 1L
  if (is.data.frame(x)) {
    x <- as.matrix(x)
  } else if (is.vector(x, "numeric") && columns %in% c(1L, length(x))) {
    x <- matrix(x, ncol = columns)
  }
  if (!is.matrix(x) || !mode(x) %in% c("numeric", "logical") || ncol(x) != columns) {
    last <- if (object$regression == "S_LEARNER") ", the last being the treatment"
    stop_must_be(name, paste0("a numeric matrix of ", columns, " columns", last), x)
  }
  cbind(rep(1, nrow(x)), x)
}
