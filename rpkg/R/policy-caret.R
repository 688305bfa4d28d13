# An s- or m-learner that caret trains. `response` is the m-learner's outcome, and NULL for the
# s-learner. caret is looked up when it is needed, so that javelin does not depend on it.

caret_learner <- function(model_params, response) {
  unknown <- setdiff(names(model_params), c("formula", "caret_params"))
  if (length(unknown) > 0L || is.null(names(model_params))) {
    stop_argument(
      "With `learner_type = \"caret\"`, `model_params` takes `formula` and `caret_params`, not `",
      c(unknown, "an unnamed value")[1L], "`."
    )
  }
  formula <- model_params[["formula"]]
  if (!inherits(formula, "formula")) {
    stop_must_be("model_params$formula", "a formula such as Y ~ .", formula)
  }
  settings <- as.list(model_params[["caret_params"]])
  check_given(settings[["method"]], "model_params$caret_params$method")
  check_installed("caret", "A model in `caret_params`")
  if (is.null(settings[["trControl"]])) {
    settings$trControl <- getExportedValue("caret", "trainControl")(method = "none")
  }
  classify <- isTRUE(settings$trControl$classProbs)
  list(
    fit = function(X, Y, D) {
      data <- caret_frame(X, if (is.null(response)) D)
      outcome <- if (is.null(response)) Y else response(X, Y, D)
      values <- sort(unique(outcome))
      if (classify) {
        outcome <- factor(outcome, values, make.names(paste0("class", values)))
      }
      data$Y <- outcome
      model <- do.call(getExportedValue("caret", "train"), c(list(formula, data = data), settings))
      structure(model, class_values = if (classify) values)
    },
    predict = function(model, X, D) {
      at <- function(arm) caret_expectation(model, caret_frame(X, arm))
      effect <- if (is.null(response)) at(1) - at(0) else at(NULL)
      !is.na(effect) & effect > 0
    }
  )
}

caret_frame <- function(X, D) {
  data <- as.data.frame(as.matrix(X))
  taken <- intersect(names(data), c("Y", if (!is.null(D)) "D"))
  if (length(taken) > 0L) {
    stop_argument("`X` cannot have a column `", taken[1L], "`, which caret's formula uses.")
  }
  data$D <- D
  data
}

caret_expectation <- function(model, data) {
  values <- attr(model, "class_values")
  if (is.null(values)) {
    return(as.numeric(stats::predict(model, newdata = data)))
  }
  drop(as.matrix(stats::predict(model, newdata = data, type = "prob")) %*% values)
}
