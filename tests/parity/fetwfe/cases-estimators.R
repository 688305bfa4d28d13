# ---- fetwfe ----

mended("fetwfeWithSimulatedData-help-example", fetwfeWithSimulatedData(seed_example()), right_ses,
       seed_example()$indep_counts, slow = TRUE)
mended("fetwfeWithSimulatedData-small", fetwfeWithSimulatedData(small()), right_ses,
       small()$indep_counts)
mended("fetwfeWithSimulatedData-no-covariates-alpha",
       fetwfeWithSimulatedData(bare(), alpha = 0.2, verbose = TRUE),
       right_ses, bare()$indep_counts, alpha = 0.2)
mended("fetwfeWithSimulatedData-q-0.25", fetwfeWithSimulatedData(small(), q = 0.25), right_ses,
       small()$indep_counts)
mended("fetwfeWithSimulatedData-q-1", fetwfeWithSimulatedData(small(), q = 1), right_ses,
       small()$indep_counts)
mended("fetwfeWithSimulatedData-q-2", fetwfeWithSimulatedData(small(), q = 2), right_ses,
       small()$indep_counts, tol = 1e-4)
mended("fetwfeWithSimulatedData-lambda-max-nlambda",
       fetwfeWithSimulatedData(small(), lambda.max = 0.5, nlambda = 25),
       right_ses, small()$indep_counts)
mended("fetwfeWithSimulatedData-lambda-min-zero",
       fetwfeWithSimulatedData(bare(), lambda.min = 0, nlambda = 40),
       right_ses, bare()$indep_counts)
case("fetwfeWithSimulatedData-lambda-range",
     results(fetwfeWithSimulatedData(small(), lambda.max = 2, lambda.min = 0.01)), 1e-6,
     reference = results(right_ses(fetwfeWithSimulatedData(small(), lambda.max = 2,
         lambda.min = 0.01 / 2), small()$indep_counts)))
mended("fetwfeWithSimulatedData-ridge", fetwfeWithSimulatedData(small(), add_ridge = TRUE),
       function(fit) right_ses(right_ridge(fit), small()$indep_counts))
mended("fetwfeWithSimulatedData-ridge-no-covariates",
       fetwfeWithSimulatedData(bare(), add_ridge = TRUE), right_ses, bare()$indep_counts)
case("fetwfeWithSimulatedData-nothing-selected",
     results(fetwfeWithSimulatedData(simulated(3, 5, 1, 40, seed = 51, eff_size = 0))), 1e-6)
case("fetwfeWithSimulatedData-nothing-selected-q-1",
     results(fetwfeWithSimulatedData(simulated(3, 5, 1, 40, seed = 51, eff_size = 0), q = 1)), 1e-6)
case("fetwfeWithSimulatedData-matrices", design(fetwfeWithSimulatedData(tiny())))
mended("fetwfe-uneven-times-and-cohorts",
       on_panel(fetwfe, staggered(), covs = "age", sig_eps_c_sq = 0.02), right_ses)
mended("fetwfe-indep-counts",
       on_panel(fetwfe, staggered(), indep_counts = c(10L, 40L, 5L, 25L), sig_eps_c_sq = 0.05),
       right_ses, c(10, 40, 5, 25))
case("fetwfe-equal-cohorts",
     results(on_panel(fetwfe, panel(rep(c(Inf, 2, 4, 5), 15), 1:6, 22, unit_sd = 0.2),
                      covs = "age", sig_eps_c_sq = 0.04)), 1e-6)
mended("fetwfe-factor-covariate",
       on_panel(fetwfe, staggered(), covs = c("kind", "age"), sig_eps_c_sq = 0.02), right_ses)
mended("fetwfe-more-columns-than-rows",
       on_panel(fetwfe, panel(rep(c(Inf, 2, 3, 4), 3), 1:6, 23), covs = c("age", "drift", "kind"),
                sig_eps_c_sq = 0), right_ses)
case("fetwfe-estimated-variances",
     results(fetwfe(small()$pdata, "time", "unit", "treatment", "y", small()$covs)), 1e-5,
     reference = results(right_ses(with_reml(function(...) {
       on_panel(fetwfe, small()$pdata, small()$covs, ...)
     }))))
mended("fetwfe-divorce-help-example",
       on_divorce(fetwfe, covs = divorce_covs, sig_eps_sq = 0.1025361, sig_eps_c_sq = 4.227651e-35,
                  verbose = TRUE), right_ses, slow = TRUE)
case("fetwfe-divorce-estimated-variances", results(on_divorce(fetwfe, covs = divorce_covs)), 1e-5,
     reference = results(with_reml(function(...) on_divorce(fetwfe, covs = divorce_covs, ...))),
     slow = TRUE)
case("fetwfe-castle-estimated-variances", results(on_castle(fetwfe)), 1e-5,
     reference = results(right_ses(with_reml(function(...) on_castle(fetwfe, ...)))), slow = TRUE)
case("fetwfe-castle-factor-no-effect-selected",
     results(on_castle(fetwfe, covs = c("poverty", "region"), sig_eps_sq = 0.03,
                       sig_eps_c_sq = 0.3)), 1e-6, slow = TRUE)

# ---- betwfe ----

mended("betwfeWithSimulatedData-help-example", betwfeWithSimulatedData(seed_example()), right_ses,
       seed_example()$indep_counts, slow = TRUE)
mended("betwfeWithSimulatedData-small-alpha", betwfeWithSimulatedData(small(), alpha = 0.01),
       right_ses, small()$indep_counts, alpha = 0.01)
mended("betwfeWithSimulatedData-no-covariates", betwfeWithSimulatedData(bare()), right_ses,
       bare()$indep_counts)
mended("betwfeWithSimulatedData-q-1", betwfeWithSimulatedData(small(), q = 1), right_ses,
       small()$indep_counts)
mended("betwfeWithSimulatedData-q-2", betwfeWithSimulatedData(small(), q = 2), right_ses,
       small()$indep_counts, tol = 1e-4)
mended("betwfeWithSimulatedData-ridge", betwfeWithSimulatedData(small(), add_ridge = TRUE),
       function(fit) right_ses(right_ridge(fit), small()$indep_counts))
case("betwfeWithSimulatedData-lambda-min",
     results(betwfeWithSimulatedData(small(), lambda.min = 0.02, nlambda = 30)), 1e-6, reference = {
  ratio <- 0.02 / betwfeWithSimulatedData(small())$lambda.max
  results(right_ses(betwfeWithSimulatedData(small(), lambda.min = ratio, nlambda = 30),
                    small()$indep_counts))
})
mended("betwfe-factor-covariate", on_panel(betwfe, staggered(), covs = "kind"), right_ses)
case("betwfe-estimated-variances",
     results(betwfe(staggered(), "time", "unit", "treatment", "y", "age")), 1e-5,
     reference = results(right_ses(with_reml(function(...) {
       on_panel(betwfe, staggered(), "age", ...)
     }))))
mended("betwfe-divorce-help-example",
       on_divorce(betwfe, covs = divorce_covs, sig_eps_sq = 0.1025361,
                  sig_eps_c_sq = 4.227651e-35), right_ses, slow = TRUE)
case("betwfe-castle-no-effect-selected",
     results(on_castle(betwfe, sig_eps_sq = 0.03, sig_eps_c_sq = 0.3)), 1e-6, slow = TRUE)

# ---- etwfe, and the preparation of data that all four estimators share ----

case("etwfeWithSimulatedData-help-example", results(etwfeWithSimulatedData(seed_example())), 1e-6,
     slow = TRUE)
case("etwfeWithSimulatedData-no-covariates-alpha",
     results(etwfeWithSimulatedData(bare(), alpha = 0.1, verbose = TRUE)))
case("etwfeWithSimulatedData-ridge", results(etwfeWithSimulatedData(small(), add_ridge = TRUE)))
case("etwfeWithSimulatedData-matrices", design(etwfeWithSimulatedData(tiny())))
case("etwfe-factor-covariate", results(on_panel(etwfe, staggered(), covs = c("kind", "age"))))
case("etwfe-shuffled-rows", {
  pdata <- staggered()
  fit <- on_panel(etwfe, pdata[sample(nrow(pdata)), ], covs = "drift")
  c(results(fit), list(y = as.vector(fit$y)))
})
case("etwfe-drops-first-period-units",
     results(on_panel(etwfe, panel(rep(c(Inf, 1, 3, 4), 8), 1:5, 24), covs = "age")))
case("etwfe-drops-constant-and-missing-covariates", {
  pdata <- transform(staggered(), same = time, gap = replace(age, 1, NA),
                     late_gap = replace(drift, 2, NA))
  results(on_panel(etwfe, pdata, covs = c("same", "gap", "late_gap")))
})
case("etwfe-factor-missing-after-first-period",
     results(on_panel(etwfe, transform(staggered(), kind = replace(kind, 3, NA)), covs = "kind")),
     reference = results(on_panel(etwfe, staggered(), covs = "kind")))
case("etwfe-covariate-units-do-not-matter",
     results(on_panel(etwfe, transform(staggered(), drift = drift * 1e-8),
                      covs = "drift"))[c("att_hat", "att_se", "catt_df")],
     reference = results(on_panel(etwfe, staggered(), covs = "drift"))[c("att_hat", "att_se",
                                                                         "catt_df")])
case("etwfe-castle-estimated-variances", results(on_castle(etwfe)), 1e-5,
     reference = results(with_reml(function(...) on_castle(etwfe, ...))), slow = TRUE)
case("etwfe-unit-variance-at-zero",
     results(on_panel(etwfe, flat(), "age", sig_eps_sq = NA, sig_eps_c_sq = NA)), 1e-5,
     reference = results(with_reml(function(...) on_panel(etwfe, flat(), "age", ...))))
case("etwfe-one-variance-given",
     results(on_panel(etwfe, staggered(), "age", sig_eps_sq = 1.2, sig_eps_c_sq = NA)), 1e-5,
     reference = results(on_panel(etwfe, staggered(), "age", sig_eps_sq = 1.2,
                                  sig_eps_c_sq = reml(on_panel(etwfe, staggered(), "age"))[2])))
mended("etwfe-castle-ridge-rank-deficient",
       on_castle(etwfe, covs = "poverty", sig_eps_sq = 0.03, sig_eps_c_sq = 0.3, add_ridge = TRUE),
         right_ses, tol = 1e-4, slow = TRUE)

# ---- twfeCovs ----

mended("twfeCovsWithSimulatedData-small", twfeCovsWithSimulatedData(small()), right_twfe,
       small()$indep_counts, tol = 1e-8)
mended("twfeCovsWithSimulatedData-no-covariates-alpha",
       twfeCovsWithSimulatedData(bare(), alpha = 0.1),
       right_twfe, bare()$indep_counts, alpha = 0.1, tol = 1e-8)
mended("twfeCovsWithSimulatedData-ridge", twfeCovsWithSimulatedData(small(), add_ridge = TRUE),
       right_twfe, small()$indep_counts, add_ridge = TRUE, tol = 1e-8)
case("twfeCovsWithSimulatedData-matrices", design(twfeCovsWithSimulatedData(tiny())),
     reference = design(right_twfe(twfeCovsWithSimulatedData(tiny()))))
mended("twfeCovs-factor-covariate", on_panel(twfeCovs, staggered(), covs = c("age", "kind")),
       right_twfe, tol = 1e-8)
case("twfeCovs-castle-small-cohorts-estimated-variances",
     results(on_castle(twfeCovs, covs = "poverty")), 1e-5,
     reference = results(right_twfe(with_reml(function(...) {
       on_castle(twfeCovs, covs = "poverty", add_ridge = TRUE, ...)
     }))), slow = TRUE)
# ---- Bad input ----

refuses("fetwfeWithSimulatedData-not-simulated", fetwfeWithSimulatedData(staggered()),
        "simulated_obj")
refuses("fetwfe-q", on_panel(fetwfe, staggered(), q = 3), "\\bq\\b")
refuses("fetwfe-unknown-covariate", on_panel(fetwfe, staggered(), covs = "height"), "height")
refuses("fetwfe-missing-response", on_panel(fetwfe, transform(staggered(), y = replace(y, 5, NA))),
        "response|missing")
refuses("fetwfe-repeated-period",
        on_panel(fetwfe, transform(staggered(), time = replace(time, 3, 2001L))),
          "balanced|duplicate")
refuses("fetwfe-treatment-reverses",
        on_panel(fetwfe, transform(staggered(), treatment = replace(treatment, 3, 1L))),
          "absorbing")
refuses("fetwfe-no-never-treated", on_panel(fetwfe, panel(rep(2:4, 5), 1:4, 1)), "never.treated")
refuses("fetwfe-indep-counts-total",
        on_panel(fetwfe, staggered(), indep_counts = c(5L, 5L, 5L, 5L)), "indep")
refuses("betwfe-lambda-order", on_panel(betwfe, staggered(), lambda.max = 0.1, lambda.min = 0.5),
        "lambda")
refuses("etwfe-zero-variance", on_panel(etwfe, staggered(), sig_eps_sq = 0), "sig_eps_sq")
refuses("etwfe-cohort-too-small", on_castle(etwfe, covs = "poverty"), "rank|fewer")
refuses("etwfe-collinear-covariates", on_panel(etwfe, transform(staggered(), twice = 2 * age),
                                               covs = c("age", "twice")), "collinear|rank")
