#' Bootstrap a mixed model
#'
#' Draws `nsim` responses from a fit, refits the model to each on all cores, and applies `FUN` to
#' every refit. The responses are those of `simulate(x, nsim)`, and the result does not depend on
#' the number of threads.
#'
#' @param x A fit of [lmer()], [glmer()], [glmer.nb()] or [nlmer()].
#' @param FUN A function of a fit that returns a numeric vector, always of one length.
#' @param nsim The number of replicates.
#' @param seed `NULL`, or a number for [set.seed()].
#' @param use.u Whether to keep the fitted random effects rather than draw new ones.
#' @param re.form In place of `use.u`, the random terms to keep, as in [simulate.javelin_mer()].
#' @param type `"semiparametric"` adds resampled residuals to the fitted values. It needs
#'   `use.u = TRUE`.
#' @param verbose Whether to print each replicate's value.
#' @param .progress `"none"`, or the prefix of a progress bar function, such as `"txt"`.
#' @param PBargs A list of arguments for that function.
#' @param parallel,ncpus,cl Refits always run on the threads of `options(javelin.threads)`. With
#'   `"multicore"` or `"snow"`, `FUN` runs in `ncpus` processes or on the cluster `cl`, which helps
#'   only when `FUN` is slow.
#' @param object A result of `bootMer()`.
#' @param parm The positions or names of the statistics.
#' @param level The confidence level.
#' @param row.names,optional,... Not used.
#' @return An object of class `"boot"`, which [boot::boot.ci()] takes. `t0` is `FUN(x)` and `t` has
#'   a row for each replicate. A replicate that fails has a row of `NA`, and the attribute
#'   `"bootFail"` counts these. `"boot.all.msgs"` tabulates messages, warnings and errors.
#'   `confint()` takes the `type` `"perc"`, `"norm"` or `"basic"`.
#' @examples
#' fit <- lmer(weight ~ Time + (1 | Chick), ChickWeight)
#' draws <- bootMer(fit, fixef, nsim = 200, seed = 1)
#' apply(draws$t, 2, sd)
#' @export
bootMer <- function(x, FUN, nsim = 1, seed = NULL, use.u = FALSE, re.form = NA,
                    type = c("parametric", "semiparametric"), verbose = FALSE,
                    .progress = "none", PBargs = list(), parallel = c("no", "multicore", "snow"),
                    ncpus = getOption("boot.ncpus", 1L), cl = NULL) {
  if (!inherits(x, "javelin_mer")) {
    stop_must_be("x", "a fit of lmer(), glmer() or nlmer()", x)
  }
  FUN <- check_function_or_name(FUN)
  nsim <- as.integer(check_whole_number(nsim, min = 1, max = .Machine$integer.max))
  check_replicates_size(nsim)
  type <- check_choice(type, c("parametric", "semiparametric"), partial = TRUE)
  check_flag(verbose)
  simulator <- if (type == "parametric") {
    simulator_of(x, conditioning(use.u, re.form, !missing(use.u), !missing(re.form)))
  } else {
    residual_simulator(x, use.u, !missing(re.form))
  }
  workers <- statistic_workers(parallel, ncpus, cl)
  on.exit(workers$close())
  bar <- bootstrap_bar(.progress, PBargs)
  on.exit(bar$close(), add = TRUE)
  start_stream(seed)
  t0 <- FUN(x)
  if (!is.numeric(t0)) {
    stop_argument("`FUN` must return a numeric vector, not ", describe_value(t0), ".")
  }
  watched <- verbose || .progress != "none"
  batches <- list()
  done <- 0L
  run_bootstrap(x, simulator, nsim, if (watched) nsim %/% 50L else nsim, function(replies) {
    found <- workers$map(replies, replicate_statistics, x, simulator$trials, FUN, length(t0))
    if (verbose) print_replicates(found, done)
    batches <<- c(batches, found)
    done <<- done + length(replies)
    bar$set(done / nsim)
  })
  new_bootstrap(x, FUN, t0, batches, match.call())
}

# The number of rows, over all its fits, that a batch may hold.
bootstrap_batch_rows <- 5e5

# Hands the engine's replies to `take`, in order, at most `batch` at a time.
run_bootstrap <- function(fit, simulator, nsim, batch, take) {
  nonlinear <- fit$kind == "nlmer"
  means <- if (nonlinear) forgiving(curve_answer(fit), length(fit$y))
  args <- list(
    kind = fit$kind, model = if (nonlinear) curve_model(fit) else engine_model(fit),
    simulator = simulator, nsim = nsim,
    batch = max(1L, min(batch, bootstrap_batch_rows %/% length(fit$y)))
  )
  last <- engine_call("resample.bootstrap", args,
    random = TRUE, progress = if (batch == nsim) "Bootstrap",
    answer = function(question) {
      if (!is.null(question$sets)) {
        return(means(question))
      }
      take(question$fits)
      list()
    }
  )
  take(last$fits)
}

# An error in a nonlinear model's function fails only the replicate that met it.
forgiving <- function(answer, rows) {
  undefined <- list(list(means = rep(NaN, rows), gradient = numeric()))
  function(question) {
    tryCatch(answer(question), error = function(e) {
      list(values = rep(undefined, length(question$sets)))
    })
  }
}

residual_simulator <- function(fit, use.u, has_re_form) {
  if (has_re_form || !check_flag(use.u)) {
    stop_argument("`type = \"semiparametric\"` needs `use.u = TRUE`, and no `re.form`.")
  }
  if (fit$kind == "glmer") {
    warn_user("Resampled residuals may not suit the family of a generalised model.")
  }
  simulator <- suppressWarnings(simulator_of(fit, NULL))
  means <- fitted_means(fit)
  simulator[c("rows", "predictor", "residuals", "noise", "nonlinear")] <-
    list(length(means), means, fit$y - means, "residuals", FALSE)
  simulator
}

# The `values` of `statistic`, a column for each reply, and the text of each kind of condition.
# One set of handlers serves all the replies, since setting them up costs more than a small FUN.
replicate_statistics <- function(replies, fit, trials, statistic, size) {
  values <- matrix(NA_real_, size, length(replies))
  notes <- list(message = character(), warning = character(), error = character())
  note <- function(kind, condition) {
    notes[[kind]] <<- c(notes[[kind]], trimws(conditionMessage(condition)))
  }
  rebuild <- replicate_builder(fit, trials)
  i <- 0L
  while (i < length(replies)) {
    tryCatch(
      withCallingHandlers(
        while (i < length(replies)) {
          i <- i + 1L
          refitted <- rebuild(replies[[i]])
          value <- statistic(refitted)
          if (length(value) != size || !(is.numeric(value) || is.logical(value))) {
            stop_must_be("FUN", paste("a function that gives", size, "numbers each time"), value)
          }
          values[, i] <- value
        },
        message = function(m) {
          note("message", m)
          invokeRestart("muffleMessage")
        },
        warning = function(w) {
          note("warning", w)
          invokeRestart("muffleWarning")
        }
      ),
      error = function(e) note("error", e)
    )
  }
  c(list(values = values), notes)
}

new_bootstrap <- function(fit, statistic, t0, batches, call) {
  values <- t(do.call(cbind, lapply(batches, `[[`, "values")))
  colnames(values) <- names(t0)
  notes <- lapply(c("message", "warning", "error"), function(kind) {
    texts <- unlist(lapply(batches, `[[`, kind))
    if (length(texts) > 0L) table(texts, dnn = NULL) else no_conditions
  })
  names(notes) <- c("factory-message", "factory-warning", "factory-error")
  failures <- sum(notes[[3L]])
  if (failures > 0L) {
    warn_user("Some bootstrap runs failed (", failures, "/", nrow(values), "), and give NA.")
  }
  mle <- list(beta = unname(fit$beta), theta = fit$theta)
  structure(
    list(
      t0 = t0, t = values, R = nrow(values), data = fit$frame,
      seed = globalenv()[[".Random.seed"]], statistic = statistic, sim = "parametric", call = call,
      ran.gen = "simulate(<fit>, 1, *)", mle = c(mle, if (has_scale(fit)) list(sigma = fit$sigma))
    ),
    class = c("javelin_boot", "boot"), bootFail = failures,
    boot.fail.msgs = if (failures > 0L) notes[[3L]], boot.all.msgs = notes, boot_type = "boot"
  )
}

no_conditions <- table(character())
