many_cohorts <- function() etwfeWithSimulatedData(simulated(11, 13, 0, 60, seed = 3))
printed <- function(...) capture.output(print(...))

cohorts_printed <- function(fit, ...) {
  first_words <- sub(" .*", "", trimws(printed(fit, ...)))
  first_words[first_words %in% fit$catt_df$Cohort]
}

summarised <- function(fit, ...) {
  out <- summary(fit, ...)
  list(class(fit), class(out), out$att, out$catt, out$model_info, out$alpha)
}

shows_att <- function(fit) {
  limits <- fit$att_hat + c(-1, 1) * qnorm(1 - fit$alpha / 2) * fit$att_se
  shown <- sprintf("%.4f", c(fit$att_hat, fit$att_se, limits))
  pages <- c(toString(printed(fit)), toString(printed(summary(fit))))
  all(sapply(shown, grepl, pages, fixed = TRUE)) &&
    length(printed(fit, show_internal = TRUE)) > length(printed(fit))
}

case("coef-fetwfe-and-etwfe", list(
  unname(coef(fetwfeWithSimulatedData(bare()))), unname(coef(etwfeWithSimulatedData(bare())))
), 1e-6)
case("summary-fetwfe", summarised(fetwfeWithSimulatedData(small(), alpha = 0.1)), 1e-6,
     reference = summarised(
       right_ses(fetwfeWithSimulatedData(small(), alpha = 0.1), small()$indep_counts, 0.1)
     ))
case("summary-etwfe-all-cohorts", summarised(many_cohorts(), full_catt = TRUE))
case("print-orders-cohorts-by-time", cohorts_printed(many_cohorts()),
     reference = as.character(2:11))
case("print-order-by-and-max-cohorts", list(
  cohorts_printed(many_cohorts(), order_by = "estimate", max_cohorts = 4),
  cohorts_printed(many_cohorts(), order_by = "abs_estimate", max_cohorts = Inf),
  cohorts_printed(many_cohorts(), order_by = "none", max_cohorts = 3)
))
holds("print-shows-att-and-interval",
      shows_att(fetwfeWithSimulatedData(small(), alpha = 0.1)) &&
        shows_att(etwfeWithSimulatedData(small(), alpha = 0.1)))
