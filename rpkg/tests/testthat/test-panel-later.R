# From fetwfe 1.56.18.9000 on growing_panel(), with lambda_selection = "bic".
later_version <- list(
  fetwfe = list(
    estimate = c(0.79441485, 1.5455149, 2.5360626, 1.8286966),
    se = c(0.16407371, 0.20896236, 0.21496541, 0.23434845),
    clustered = c(0.16329721, 0.19421253, 0.2136097, 0.2186977),
    conservative = c(0.16407371, 0.2884003, 0.29277347, 0.23434845),
    cell_se = c(0.164074, 0.164074, 0.234348, 0.234348, 0.164074, 0.255541, 0.255541, 0.164074),
    critical = c(2.4651, 2.4866)
  ),
  betwfe = list(
    estimate = c(0.45522728, 1.2109094, 1.9540838, 0.97126377),
    se = c(0.14065817, 0.23769787, 0.26539444, 0.38891738),
    clustered = c(0.15017028, 0.22583043, 0.24721037, 0.39157593),
    conservative = c(0.1955599, 0.33515905, 0.36305446, 0.38891738),
    cell_se = c(0, 0, 0.333333, 0.388917, 0.257746, 0.257746, 0.310545, 0),
    critical = c(2.4732, 2.5653)
  ),
  etwfe = list(
    estimate = c(0.60094927, 1.3838632, 1.994262, 1.3292859),
    se = c(0.25090627, 0.3367617, 0.33230158, 0.49801352),
    clustered = c(0.25181439, 0.3266714, 0.3096706, 0.55321542),
    conservative = c(0.30537009, 0.44355513, 0.40471408, 0.49801352),
    cell_se = c(0.456705, 0.476791, 0.476791, 0.498014, 0.374936, 0.374936, 0.404797, 0.435064),
    critical = c(2.445, 2.7041)
  )
)

for (name in names(later_version)) {
  test_that(paste("the event study of", name, "is that of fetwfe 1.56"), {
    expected <- later_version[[name]]
    fit <- fit_growing(get(name))
    expect_equal(eventStudy(fit)$n_cohorts, c(3, 2, 2, 1))
    expect_equal(eventStudy(fit)$estimate, expected$estimate, tolerance = 1e-6)
    expect_equal(eventStudy(fit)$se, expected$se, tolerance = 1e-6)
    expect_equal(eventStudy(fit, conservative = TRUE)$se, expected$conservative, tolerance = 1e-6)
    clustered <- fit_growing(get(name), se_type = "cluster")
    expect_equal(eventStudy(clustered)$se, expected$clustered, tolerance = 1e-6)
    expect_equal(cohortTimeATTs(fit)$se, expected$cell_se, tolerance = 1e-5)

    # Both sides integrate to about 0.003.
    bands <- lapply(c("event_study", "all_post_treatment"), simultaneousCIs, result = fit)
    expect_lt(max(abs(sapply(bands, `[[`, "critical_value") - expected$critical)), 0.006)
    expect_equal(bands[[2]]$bonferroni_critical_value, 2.7343688, tolerance = 1e-6)
  })
}

test_that("a conservative band has Bonferroni's p-values, as in fetwfe 1.56", {
  events <- eventStudy(fit_growing(etwfe), ci_type = "simultaneous", conservative = TRUE)
  expected <- c(0.19630089, 0.0072356368, 3.3301304e-06, 0.030414998)
  expect_equal(events$p_value, expected, tolerance = 1e-6)
})

test_that("a stored fit of format version 1 still prints and gives its event study", {
  fit <- readRDS(test_path("fixtures", "fetwfe-format-1.rds"))
  expect_equal(fit$format_version, 1)
  expect_equal(eventStudy(fit)$se, later_version$fetwfe$se, tolerance = 1e-6)
  expect_equal(cohortTimeATTs(fit)$time, c(2:5, 3:5, 5))
  expect_output(print(fit), "Units 60, periods 5")
  expect_equal(glance(fit)$nobs, 300)
})
