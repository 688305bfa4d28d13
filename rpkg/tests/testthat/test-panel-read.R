# Six units over four years: two never treated, two from 2002 and two from 2004.
clean_panel <- function() {
  i <- rep(1:6, each = 4)
  out <- data.frame(time = rep(2001:2004, 6), unit = c("100000", "11", "12", "2", "3", "4")[i])
  out$on <- as.integer(out$time >= c(Inf, 2004, 2002)[(i - 1) %% 3 + 1])
  out$y <- sqrt(1:24)
  out$size <- 1:24
  out$kind <- factor(c("b", "a", "c", "c", "a", "b")[i])
  out
}

read_test_panel <- function(pdata, covs = c("size", "kind")) {
  read_panel(pdata, "time", "unit", "on", "y", covs)
}

changed_panel <- function(...) {
  pdata <- clean_panel()
  changes <- eval(substitute(list(...)), pdata, parent.frame())
  pdata[names(changes)] <- changes
  pdata
}

test_that("a panel is read into cohorts, first-period covariates and responses", {
  panel <- read_test_panel(clean_panel())
  expect_identical(engine_panel(panel), list(
    units = 6L, periods = 4L, cohort = c(-1L, 1L, 0L, -1L, 1L, 0L), starts = c(1L, 3L),
    covariates = cbind(seq(1, 21, 4), c(1, 0, 0, 0, 0, 1), c(0, 0, 1, 1, 0, 0)),
    response = sqrt(1:24)
  ))
  expect_identical(panel$cohort_labels, c("2002", "2004"))
  expect_identical(panel$covariate_labels, c("size", "kind_b", "kind_c"))
})

test_that("row order and the columns' types do not change a panel", {
  for (pdata in list(
    clean_panel()[c(24:13, seq(1, 12, 2), seq(2, 12, 2)), ],
    changed_panel(time = time + 0, unit = as.numeric(unit), on = on == 1),
    changed_panel(time = factor(time, 2004:2001), unit = factor(unit, rev(unique(unit)))),
    changed_panel(time = as.character(time), kind = as.character(kind), on = factor(on, 1:0)),
    changed_panel(size = matrix(size), y = I(y))
  )) {
    expect_identical(read_test_panel(pdata), read_test_panel(clean_panel()))
  }
})

test_that("dates and ordered labels put the periods in order and name the cohorts", {
  seasons <- c("spring", "summer", "autumn", "winter")
  for (times in list(
    as.Date("2020-11-30") + 0:3, as.POSIXct("2020-11-30 09:30:01", tz = "UTC") + 3600 * 0:3,
    ordered(seasons, seasons), c("2019Q3", "2019Q4", "2020Q1", "2020Q2"), c("8", "9", "10", "11")
  )) {
    panel <- read_test_panel(changed_panel(time = rep(times, 6))[24:1, ])
    expect_identical(engine_panel(panel), engine_panel(read_test_panel(clean_panel())))
    expect_identical(panel$cohort_labels, as.character(times[c(2, 4)]))
  }
  expect_error(read_test_panel(changed_panel(time = rep(seasons, 6))), "ordered factor")
})

test_that("tibbles, data.tables and labelled columns give the clean panel", {
  for (package in c("tibble", "data.table", "haven")) skip_if_not_installed(package)
  labelled <- changed_panel(
    time = haven::labelled(time, c(first = 2001L)), on = haven::labelled(on, c(no = 0L, yes = 1L)),
    unit = haven::labelled(as.numeric(unit), c(Ohio = 2)), y = haven::labelled(y, label = "Pay"),
    size = haven::labelled(size, c(least = 1L))
  )
  for (pdata in list(tibble::as_tibble(labelled), data.table::as.data.table(clean_panel()))) {
    expect_identical(read_test_panel(pdata), read_test_panel(clean_panel()))
  }
  refused <- changed_panel(y = haven::labelled_spss(replace(y, 6, -9), na_values = -9))
  expect_error(read_test_panel(refused), "missing.*\"11\" in period 2002")
})

test_that("a faulty panel's error names its first unit and period", {
  refuses <- function(pdata, message) {
    expect_error(read_test_panel(pdata), message, class = "javelin_argument_error")
  }
  refuses(clean_panel()[-c(7, 20), ], "balanced.*\"11\" in period 2003")
  refuses(clean_panel()[-24, ], "balanced.*\"4\" in period 2004")
  refuses(clean_panel()[c(1:24, 20, 7), ], "duplicate.*\"11\" in period 2003 \\(rows 7 and 26")
  refuses(changed_panel(time = replace(time, 3, 2002L)), "duplicate.*\"100000\" in period 2002")
  refuses(changed_panel(on = replace(on, c(11, 24), 0L)), "absorbing.*\"12\" in period 2003")
  refuses(changed_panel(on = replace(on, 6, 2L)), "is 2 for unit \"11\" in period 2002")
  refuses(changed_panel(on = replace(on, 6, NA)), "is NA for unit \"11\" in period 2002")
  refuses(changed_panel(size = replace(size, 5, Inf)), "infinite for unit \"11\"")
  refuses(changed_panel(unit = replace(unit, 5, NA)), "`unit_var`.*row 5")
  refuses(changed_panel(y = as.character(y)), "`response`.*numeric")
  refuses(changed_panel(on = 0 * on), "no cohort")
  refuses(changed_panel(on = pmax(on, time == 2004)), "never-treated")
  refuses(clean_panel()[-5], "`covs`.*\"size\"")
})

test_that("units treated from the start and useless covariates are dropped with a warning", {
  pdata <- changed_panel(on = replace(on, 1:4, 1L), y = replace(y, 1, NA))
  expect_warning(panel <- read_test_panel(pdata), "1 unit treated in the first period: 100000")
  expect_identical(panel, read_test_panel(clean_panel()[-(1:4), ]))
  expect_warning(panel <- read_test_panel(changed_panel(size = time)), "same for all.*size")
  expect_identical(panel$covariate_labels, c("kind_b", "kind_c"))
  expect_warning(panel <- read_test_panel(changed_panel(kind = replace(kind, 1, NA))), "missing")
  expect_identical(panel$covariate_labels, "size")
  expect_silent(read_test_panel(changed_panel(kind = replace(kind, 2, NA))))
})

test_that("the converters read factor years, negative times and Inf for never", {
  long <- data.frame(id = rep(2:1, each = 3), t = factor(0:-2), g = rep(c(Inf, -1), each = 3))
  long$y <- 1:6
  expect_silent(out <- attgtToFetwfeDf(long, "y", "t", "id", "g"))
  expect_identical(out, data.frame(
    time_var = rep(-2:0, 2), unit_var = rep(c("1", "2"), each = 3),
    treatment = c(0L, 1L, 1L, 0L, 0L, 0L), response = as.double(6:1)
  ))
  expect_error(etwfeToFetwfeDf(long[c(1:6, 2), ], "y", "t", "id", "g"), "\"2\" in period -1")
  expect_error(etwfeToFetwfeDf(long, "y", "t", "id", "g", out_names = list()), "`out_names`")
  long$t <- c(1, 1.5, 2)
  expect_error(etwfeToFetwfeDf(long, "y", "t", "id", "g"), "`tvar`.*row 2 has 1.5")
})
