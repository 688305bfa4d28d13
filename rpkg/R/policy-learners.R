# The learner of a Cram run. It is either the engine's (`engine` holds its settings) or R's (`fit`
# and `predict` are functions, as `custom_fit` and `custom_predict` are).

cram_learner <- function(model_type, learner_type, model_params, custom_fit, custom_predict,
                         propensity, p) {
  if (!is.null(propensity)) {
    check_function(propensity)
  }
  if (is.null(model_type)) {
    return(custom_learner(custom_fit, custom_predict, model_params))
  }
  check_choice(model_type, c("causal_forest", "s_learner", "m_learner"))
  if (!is.null(custom_fit) || !is.null(custom_predict)) {
    warn_user("`custom_fit` and `custom_predict` are used only with `model_type = NULL`.")
  }
  if (!is.null(model_params) && !is.list(model_params)) {
    stop_must_be("model_params", "a named list or NULL", model_params)
  }
  if (model_type == "causal_forest") {
    return(list(engine = forest_learner(model_params, p), forest = TRUE))
  }
  regression_learner(model_type, learner_type, model_params, propensity, p)
}

custom_learner <- function(custom_fit, custom_predict, model_params) {
  if (is.null(custom_fit) || is.null(custom_predict)) {
    stop_argument("With `model_type = NULL`, both `custom_fit` and `custom_predict` must be given.")
  }
  if (length(model_params) > 0L) {
    stop_argument("`model_params` cannot be used with `custom_fit`; set them in that function.")
  }
  list(fit = check_function(custom_fit), predict = check_function(custom_predict))
}

regression_learner <- function(model_type, learner_type, model_params, propensity, p) {
  if (identical(learner_type, "fnn")) {
    stop_argument(
      "`learner_type = \"fnn\"` is not available. To fit a neural network, pass it as ",
      "`custom_fit` and `custom_predict`, with `model_type = NULL`."
    )
  }
  check_choice(learner_type, c("ridge", "caret"))
  response <- transform <- NULL
  if (model_type == "m_learner") {
    transform <- model_params[["m_learner_outcome_transform"]]
    model_params[["m_learner_outcome_transform"]] <- NULL
    response <- m_learner_response(transform, propensity)
  }
  if (learner_type == "caret" && length(model_params) > 0L) {
    return(caret_learner(model_params, response))
  }
  engine <- net_learner(model_type, learner_type, model_params, p)
  if (is.null(response) || (is.null(transform) && is.null(propensity))) {
    return(list(engine = engine, forest = FALSE))
  }
  # Either function may depend on the whole training set, so R is asked before each fit.
  engine$regression <- "AS_GIVEN"
  list(engine = engine, forest = FALSE, response = response)
}

# The function that gives the m-learner's outcome for a training set.
m_learner_response <- function(transform, propensity) {
  name <- "model_params$m_learner_outcome_transform"
  if (is.null(transform)) {
    transform <- function(Y, D, e) Y * D / e - Y * (1 - D) / (1 - e)
  }
  check_function(transform, name)
  function(X, Y, D) {
    returned_numbers(transform(Y, D, cram_propensity(propensity, X)), length(Y), name)
  }
}

# The arguments that the engine's two Cram jobs share.
learner_arguments <- function(learner, x) {
  if (is.null(learner$engine)) {
    return(list())
  }
  list(
    learner = learner$engine, forest = learner$forest, asks_response = !is.null(learner$response),
    x = x
  )
}

# Answers the engine's question about one study: `x` is its matrix, `d` and `y` are numeric, and `X`
# and `D` are as the user gave them.
answer_about_study <- function(question, learner, study, baseline) {
  on_rows <- function(f, rows) f(study$x[rows, , drop = FALSE], study$y[rows], study$d[rows])
  if (question$topic == "response") {
    return(list(response = on_rows(learner$response, question$rows)))
  }
  ends <- cumsum(question$sizes)
  policies <- matrix(baseline, length(baseline), length(ends) + 1L)
  for (t in seq_along(ends)) {
    model <- on_rows(learner$fit, question$rows[seq_len(ends[t])])
    policies[, t + 1L] <- predicted_policy(learner, model, study$X, study$D)
  }
  list(policies = policies, model = model)
}

predicted_policy <- function(learner, model, X, D) {
  policy <- learner$predict(model, X, D)
  if (is.atomic(policy) && anyNA(policy) && anyNA(X)) {
    stop_argument("`X` has missing values, and `custom_predict` returned missing values for it.")
  }
  policy <- returned_numbers(policy, length(D), "custom_predict")
  if (min(policy) < 0 || max(policy) > 1) {
    outside <- policy < 0 | policy > 1
    stop_returned("custom_predict", "chances of treatment from 0 to 1", policy, outside)
  }
  policy
}

warn_undefined_effects <- function(fits) {
  if (fits > 0L) {
    warn_user(
      "The effect was undefined for some rows in ", fits, " of the fits, as when the first ",
      "batches hold one arm only. Those policies do not treat these rows."
    )
  }
}
