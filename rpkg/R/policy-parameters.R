# What the engine's learners share: the checks of `model_params`, and of a saved model's format.

# `checks` holds a function of the value and its name for each parameter that `learner` takes.
# A parameter that is NULL is left out, so that the engine supplies its default.
checked_parameters <- function(model_params, checks, learner) {
  if (length(setdiff(names(model_params), "")) < length(model_params)) {
    stop_argument("Each element of `model_params` must have a name of its own.")
  }
  params <- model_params[!vapply(model_params, is.null, NA)]
  for (name in names(params)) {
    if (!name %in% names(checks)) {
      taken <- if (length(checks) > 0L) join_words(paste0("`", names(checks), "`"), "and")
      stop_argument(
        "`model_params$", name, "` cannot be used with ", learner,
        if (!is.null(taken)) paste(", which takes", taken), "."
      )
    }
    params[[name]] <- checks[[name]](params[[name]], paste0("model_params$", name))
  }
  params
}

check_model_format <- function(object, version) {
  if (!identical(object$format_version, version)) {
    stop_argument("`object` was saved by another version of javelin. Fit it again.")
  }
}
