original("fetwfe")

# The help pages' example: 3,600 rows, 2,209 columns.
help_panel <- quote(simulateData(
  genCoefs(R = 5, T = 30, d = 12, density = 0.1, eff_size = 2, seed = 123),
  N = 120, sig_eps_sq = 5, sig_eps_c_sq = 5
))
on_help_panel <- function(id, least, estimator) {
  eval(bquote(workload(.(id), .(least), .(as.name(estimator))(.(help_panel)))))
}
on_help_panel("fetwfe_example", least = 10, "fetwfeWithSimulatedData")
on_help_panel("betwfe_example", least = 15, "betwfeWithSimulatedData")
on_help_panel("etwfe_example", least = 20, "etwfeWithSimulatedData")

eval(bquote(workload(
  "fetwfe_no_matrices", least = 50, fetwfeWithSimulatedData(sim, keep_matrices = FALSE),
  setup = sim <- .(help_panel), baseline = fetwfeWithSimulatedData(sim)
)))

# Real data sets are not in the repository.
divorce_file <- file.path(Sys.getenv("JAVELIN_PARITY_DATA"), "fetwfe", "data", "divorce.csv")
if (file.exists(divorce_file)) {
  eval(bquote(workload(
    "fetwfe_divorce", least = 30,
    fetwfe(divorce, "year", "st", "changed", "suiciderate_elast_jag",
           covs = c("murderrate", "lnpersinc", "afdcrolls")),
    setup = divorce <- read.csv(.(divorce_file))
  )))
}

workload("fetwfe_many_units", least = 100, {
  coefs <- genCoefs(R = 4, T = 8, d = 3, density = 0.15, eff_size = 1, seed = 7)
  fetwfeWithSimulatedData(simulateData(coefs, N = 800, sig_eps_sq = 1, sig_eps_c_sq = 1))
})

workload("simulation_study", least = 20, for (i in 1:20) {
  coefs <- genCoefs(R = 3, T = 6, d = 2, density = 0.2, eff_size = 2, seed = i)
  sim <- simulateData(coefs, 120, 1, 1)
  list(fetwfeWithSimulatedData(sim), betwfeWithSimulatedData(sim), etwfeWithSimulatedData(sim))
})
