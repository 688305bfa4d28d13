#' Lay out a stepped-wedge design
#'
#' Builds the clusters-by-periods schedule that [swSim()] and the power functions take. The
#' arguments of every version of swCRTdesign work by name; positions follow versions 2.1 and 3.1.
#'
#' @param clusters The number of clusters that cross to treatment at each step. A 0 takes up a step
#'   in which none cross.
#' @param tx.effect.frac,tx.effect The share of the treatment effect in the first, second and later
#'   periods after crossing; 1 from then on. The two names are synonyms.
#' @param extra.time,extra.trt.time The number of periods added at the end. The two names are
#'   synonyms.
#' @param all.ctl.time0 Whether all clusters are under control in the first period.
#' @param extra.ctl.time The number of control periods added at the start.
#' @param swBlk A schedule of your own, with a row for each entry of `clusters` and a column for
#'   each period: 0 for control, a positive whole number for a treatment level, and `NA` for a cell
#'   that is not observed. It cannot be combined with the other options.
#' @return A list.
#'   * `swDsn`: the schedule, one row a cluster. `swDsn.unique.clusters`: one row a wave.
#'   * `n.waves`, `clusters` (without zeros), `n.clusters`, `tx.effect.frac` and `total.time`.
#'   * `nTxLev` and `TxLev`: the number of treatment levels and their codes, in the order in which
#'     they first appear going down the columns. Effects are given in this order.
#'   * `extra.time` and `tx.effect`, for scripts written for older versions.
#' @examples
#' swDsn(c(3, 3, 3))$swDsn
#' swDsn(c(3, 0, 2), tx.effect.frac = c(0.8, 0.9), extra.time = 2)$swDsn.unique.clusters
#' swDsn(c(2, 2), swBlk = rbind(c(0, 1, 2, NA), c(NA, 0, 1, 2)))$TxLev
#' @export
swDsn <- function(clusters, tx.effect.frac = 1, extra.time = 0, all.ctl.time0 = TRUE,
                  extra.ctl.time = 0, extra.trt.time = 0, swBlk = NULL, tx.effect = NULL) {
  check_whole_numbers(clusters, min = if (is.null(swBlk)) 0 else 1)
  if (all(clusters == 0)) {
    stop_argument("`clusters` must have at least one positive entry.")
  }
  fractions <- either_synonym(1, check_numbers, list(
    tx.effect.frac = if (!missing(tx.effect.frac)) tx.effect.frac, tx.effect = tx.effect
  ))
  after <- either_synonym(0, check_periods, list(
    extra.time = if (!missing(extra.time)) extra.time,
    extra.trt.time = if (!missing(extra.trt.time)) extra.trt.time
  ))
  before <- either_synonym(0, check_periods, list(extra.ctl.time = extra.ctl.time))
  check_flag(all.ctl.time0)
  if (is.null(swBlk)) {
    waves <- staircase(clusters, fractions, before + all.ctl.time0, after)
    levels <- 1
  } else {
    if (any(fractions != 1) || before + after > 0 || !missing(all.ctl.time0)) {
      stop_argument(
        "`swBlk` is the whole schedule, so it cannot be given with `tx.effect.frac`, ",
        "`tx.effect`, `all.ctl.time0`, `extra.time`, `extra.ctl.time` or `extra.trt.time`."
      )
    }
    waves <- own_schedule(swBlk, length(clusters))
    levels <- unique(waves[which(waves > 0)])
  }
  check_schedule_size(sum(as.double(clusters)), ncol(waves))
  clusters <- clusters[clusters > 0]
  list(
    swDsn = unname(waves[rep.int(seq_along(clusters), clusters), , drop = FALSE]),
    swDsn.unique.clusters = waves, n.waves = length(clusters), clusters = clusters,
    n.clusters = sum(clusters), tx.effect.frac = fractions, total.time = ncol(waves),
    nTxLev = length(levels), TxLev = levels, extra.time = after, tx.effect = fractions
  )
}

check_schedule_size <- function(clusters, periods) {
  check_trial_size(
    clusters * periods, "`clusters` and the periods (`extra.time`, `extra.ctl.time`) give",
    "cluster-periods", most_cells
  )
}

check_periods <- function(x, name) {
  check_whole_number(x, name, min = 0)
}

# The value of an argument that has several names. `given` holds NULL for a name that was not used.
either_synonym <- function(default, check, given) {
  given <- given[!vapply(given, is.null, NA)]
  for (name in names(given)) {
    check(given[[name]], name)
  }
  if (length(given) == 2L && !identical(as.numeric(given[[1L]]), as.numeric(given[[2L]]))) {
    stop_argument(
      "`", names(given)[1L], "` and `", names(given)[2L], "` are the same argument, but were ",
      "given as ", describe_value(given[[1L]]), " and ", describe_value(given[[2L]]), "."
    )
  }
  if (length(given) > 0L) given[[1L]] else default
}

# One row for each step at which clusters cross.
staircase <- function(clusters, fractions, before, after) {
  if (any(fractions < 0 | fractions > 1)) {
    warn_user("`tx.effect.frac` has values outside 0 to 1; they are used as given.")
  }
  steps <- which(clusters > 0, useNames = FALSE)
  periods <- as.double(before) + length(clusters) + after
  check_schedule_size(sum(as.double(clusters)), periods)
  since_crossing <- rep(seq_len(periods), each = length(steps)) - before - steps + 1
  shares <- c(0, fractions, 1)
  matrix(shares[pmin.int(pmax.int(since_crossing, 0), length(fractions) + 1) + 1], length(steps))
}

own_schedule <- function(swBlk, waves) {
  if (!is.matrix(swBlk) || nrow(swBlk) != waves) {
    stop_must_be(
      "swBlk", paste0("a matrix with a row for each entry of `clusters` (", waves, ")"), swBlk
    )
  }
  observed <- !is.na(swBlk) | is.nan(c(swBlk))
  check_whole_numbers(swBlk[observed], "swBlk", min = 0)
  swBlk[, colSums(observed) > 0, drop = FALSE]
}
