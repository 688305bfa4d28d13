#' Summarise a stepped-wedge trial
#'
#' Recovers the design from a trial's rows, and gives the mean, sum or number of responses at each
#' time, for each cluster and each wave.
#'
#' A wave is a set of clusters whose mean treatment is the same at every time; a time with no
#' treatment recorded matches only another such time. Waves are numbered as they first occur among
#' the sorted clusters, not by when they cross over. A wave's mean is over persons, so it is not the
#' mean of its clusters' means.
#'
#' Rows may be in any order. Missing responses are left out. Rows with a missing time or cluster are
#' dropped, with a warning.
#'
#' @param response.var,tx.var The response and the treatment (0 for control): numbers or logicals.
#'   With `data`, these and the next two are column names, bare or quoted, or expressions such as
#'   `log(y)`. Without it they are vectors.
#' @param time.var,cluster.var Labels of any kind. They are sorted; a factor's by its levels.
#' @param data A data frame, or `NULL`.
#' @param type `"mean"`, `"sum"` or `"n"`.
#' @param imputeNA Whether to fill gaps in the design before finding waves. A gap becomes 1 if the
#'   last known treatment before it is 1, or else 0 if the next known one is 0. A number in this
#'   position is taken as `digits`, as in swCRTdesign 4.0 and earlier.
#' @param digits The decimals to which means and sums are rounded, as [sprintf()] rounds.
#' @param fcn.Call `TRUE` if the *values* of the first four arguments name columns of `data`,
#'   as when calling from a function. It has no effect without `data`.
#' @return A list:
#' \describe{
#'   \item{`type`}{As given.}
#'   \item{`swDsn`, `swDsn.unique.clusters`}{The treatment of each cluster, and of each wave, at
#'     each time. `NA` where there is no response, unless imputed.}
#'   \item{`swDsn.waves`}{Each cluster's wave.}
#'   \item{`n.waves`, `clusters`, `n.clusters`}{The number of waves, of clusters in each wave,
#'     and of all clusters.}
#'   \item{`time.at.each.wave`, `total.time`}{The sorted times, and their number.}
#'   \item{`response.cluster`, `response.wave`}{The summary for each cluster, and for each wave, at
#'     each time. The mean and the sum of no responses are `NA`.}
#' }
#' @seealso [swPlot()]
#' @examples
#' set.seed(1)
#' trial <- swSim(swDsn(c(2, 2, 1)), "gaussian", n = 20, mu0 = 5, mu1 = 6, sigma = 1, tau = 0.3)
#' swSummary(response.var, tx.var, time.var, cluster.var, trial, digits = 2)$response.wave
#' swSummary("response.var", "tx.var", "time.var", "cluster.var", trial, type = "n")$response.wave
#' @export
swSummary <- function(response.var, tx.var, time.var, cluster.var, data = NULL, type = "mean",
                      imputeNA = FALSE, digits = 16, fcn.Call = FALSE) {
  # Up to version 4.0, positions 7 and 8 were `digits` and `fcn.Call`.
  old_order <- is.numeric(imputeNA) && (missing(digits) || is.logical(digits))
  if (old_order && isTRUE(is.finite(imputeNA) & imputeNA >= 0 & imputeNA == round(imputeNA))) {
    if (!missing(digits)) fcn.Call <- digits
    digits <- imputeNA
    imputeNA <- FALSE
  }
  columns <- trial_columns(environment(), parent.frame(), data, check_flag(fcn.Call))
  summarise_waves(columns, type, imputeNA, digits)
}

summary_statistics <- c(mean = "MEAN", sum = "SUM", n = "COUNT")

summarise_waves <- function(columns, type, imputeNA, digits) {
  type <- check_choice(type, names(summary_statistics))
  times <- code_labels(columns$time.var)
  clusters <- code_labels(columns$cluster.var)
  found <- engine_call("summary.waves", list(
    response = columns$response.var, treatment = columns$tx.var,
    cluster = clusters$codes, period = times$codes,
    clusters = length(clusters$labels), periods = length(times$labels),
    statistic = summary_statistics[[type]], impute = check_flag(imputeNA),
    digits = check_whole_number(digits, min = 0)
  ))

  wave <- found$wave + 1L
  time_names <- paste0("(time ", times$labels, ")")
  cluster_names <- paste0("(cluster ", clusters$labels, ")")
  wave_names <- paste0("(wave ", seq_len(max(wave)), ")")
  by_time <- function(values, row_names) {
    values[is.na(values)] <- NA
    matrix(values, length(row_names), dimnames = list(row_names, time_names))
  }
  list(
    type = type,
    swDsn = by_time(found$cluster_design, cluster_names),
    swDsn.unique.clusters = by_time(found$wave_design, wave_names),
    swDsn.waves = wave,
    n.waves = length(wave_names),
    clusters = tabulate(wave),
    n.clusters = length(wave),
    time.at.each.wave = times$labels,
    total.time = length(time_names),
    response.cluster = by_time(found$cluster_response, cluster_names),
    response.wave = by_time(found$wave_response, wave_names)
  )
}

# The sorted distinct values of `x`, and each element's place among them.
code_labels <- function(x) {
  if (is.factor(x)) {
    coded <- code_labels(as.integer(x))
    used <- levels(x)[coded$labels]
    return(list(labels = factor(used, used), codes = coded$codes))
  }
  # Counting is several times faster than hashing, and most labels are 1, 2, 3 and so on.
  coded <- if (is.numeric(x) && !is.object(x)) code_by_counting(x)
  if (!is.null(coded)) {
    return(coded)
  }
  labels <- sort(unique(x))
  list(labels = labels, codes = match(x, labels))
}

# As code_labels() if `x` holds whole numbers from 1 to its length, and otherwise NULL.
code_by_counting <- function(x) {
  top <- max(x)
  if (top < 1L || top > length(x) || !(is.integer(x) || (min(x) >= 1 && all(x == trunc(x))))) {
    return(NULL)
  }
  index <- as.integer(x)
  counts <- tabulate(index, top)
  # tabulate() leaves out what is below 1.
  if (sum(counts) == length(x)) {
    seen <- counts > 0L
    codes <- if (all(seen)) index else cumsum(seen)[index]
    list(labels = as.vector(which(seen), typeof(x)), codes = codes)
  }
}
