test_that("cluster and wave summaries are those of tapply(), in any row order", {
  d <- small_trial()[c(18:10, 2:9), ]
  statistics <- list(mean = mean, sum = sum, n = length)
  for (type in names(statistics)) {
    s <- swSummary(y, x, when, site, d, type)
    by <- function(group) unname(tapply(d$y, list(group, d$when), statistics[[type]]))
    expect_equal(unname(s$response.cluster), by(d$site))
    expect_equal(unname(s$response.wave), by(d$site == 2))
  }
  expect_equal(s$swDsn.waves, c(1, 2, 1))
})

test_that("every way of naming the columns gives the same summary", {
  d <- small_trial()
  expected <- swSummary(d$y, d$x, d$when, d$site, digits = 2)
  y <- "y"
  outside <- d$y
  expect_identical(swSummary(outside, "x", when, site, d, "mean", 2), expected)
  expect_identical(swSummary(y, x > 0, when, site, d, "mean", FALSE, 2), expected)
  expect_identical(swSummary(y, factor(x), when, site, d, digits = 2), expected)
  expect_identical(swSummary(y, "x", "when", "site", d, "mean", 2, TRUE), expected)
})

test_that("labels are sorted, a factor's by the levels in use", {
  d <- small_trial()
  means <- unname(swSummary(y, x, when, site, d)$response.cluster)
  s <- swSummary(y, x, as.Date("2020-01-01") + when, factor(site, 4:1), d)
  expect_equal(rownames(s$swDsn), paste0("(cluster ", 3:1, ")"))
  expect_equal(s$time.at.each.wave, as.Date("2020-01-01") + 1:3)
  expect_equal(unname(s$response.cluster), means[3:1, ])
  expect_equal(unname(swSummary(y, x, 1 + when / 4, 2 * site, d)$response.cluster), means)
  expect_equal(unname(swSummary(y, x, when - 2L, 2L * site, d)$response.cluster), means)
})

test_that("a cell without responses is NA, in the design too unless it is imputed", {
  d <- small_trial()
  d$y <- replace(d$person, d$site == 1 & d$when == 3, NA)
  s <- swSummary(y, x, when, site, d)
  expect_identical(unname(s$response.cluster[1, ]), c(1.5, 1.5, NA))
  expect_false(is.nan(s$response.cluster[1, 3]))
  expect_equal(unname(s$swDsn[1, ]), c(0, 1, NA))
  expect_equal(swSummary(y, x, when, site, d, imputeNA = TRUE)$swDsn[1, 3], 1)
})

test_that("rows without a label are dropped with a warning", {
  d <- small_trial()
  d$when[1] <- NA
  expect_warning(s <- swSummary(y, x, when, site, d), "Dropped 1 row")
  expect_identical(s, swSummary(y, x, when, site, d[-1, ]))
})

test_that("means are rounded as sprintf() rounds", {
  y <- c(1:40 / 40, -2.675, 1e20, Inf)
  s <- swSummary(y, rep(0, 43), seq_along(y), rep(1, 43), digits = 2)
  expect_identical(c(s$response.cluster), as.numeric(sprintf("%.2f", y)))
})

test_that("bad input is refused by the argument's name", {
  d <- small_trial()
  refused <- function(call, name) expect_error(call, name, class = "javelin_argument_error")
  refused(swSummary(y, x, when, data = d), "cluster.var")
  refused(swSummary(y, x, "day", site, d), "time.var")
  refused(swSummary(y, x[-1], when, site, d), "tx.var")
  refused(swSummary(letters[site], x, when, site, d), "response.var")
  refused(swSummary(y, x, when, site, d[0, ]), "response.var")
  refused(swSummary(y, x, when, site, 1), "data")
  refused(swSummary(y, x, when, site, d, digits = -1), "digits")
  refused(swSummary(y, x, when, site, d, imputeNA = NA), "imputeNA")
})

test_that("labels of any range are coded as by sorting and matching", {
  labels <- list(c(2L, 0L, 2L), c(-1L, 3L, 1L), c(3L, 1L, 3L), c(1, 2.5, 2), c(2, 2, 1), c(-Inf, 1))
  for (x in labels) {
    sorted <- sort(unique(x))
    expect_identical(code_labels(x), list(labels = sorted, codes = match(x, sorted)))
  }
})
