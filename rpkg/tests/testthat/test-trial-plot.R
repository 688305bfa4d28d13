# The strings on the page of a plot of `small_trial()`.
plotted_text <- function(...) {
  file <- withr::local_tempfile()
  withr::with_pdf(file, compress = FALSE, useKerning = FALSE, {
    swPlot("y", "x", "when", "site", small_trial(), ...)
  })
  shown <- grep("[)] Tj$", readLines(file, warn = FALSE), value = TRUE, useBytes = TRUE)
  sub("^.*[(](.*)[)] Tj$", "\\1", shown)
}

test_that("a combined plot has one panel, and a key of waves unless it is declined", {
  shown <- plotted_text(choose.main = "Pilot")
  expect_equal(sum(shown == "Mean Response"), 1)
  expect_true(all(c("Pilot", "Wave 1", "Wave 2") %in% shown))
  expect_false("Wave 1" %in% plotted_text(choose.legend.pos = NULL))
})

test_that("clusters go in their wave's panel even when they are not in wave order", {
  shown <- plotted_text(by.wave = FALSE, combined.plot = FALSE, choose.pch = c("a", "b", "c"))
  marks <- shown[shown %in% c("a", "b", "c") | startsWith(shown, "Wave")]
  expect_equal(unique(marks), c("Wave 1: 1, 3", "a", "c", "Wave 2: 2", "b"))
})

test_that("the layout is restored and nothing is printed", {
  withr::local_pdf(NULL)
  graphics::par(mfrow = c(3, 1), cex = 1.2)
  before <- graphics::par(c("mfrow", "cex", "mar"))
  expect_invisible(swPlot(y, x, when, site, small_trial(), combined.plot = FALSE))
  expect_equal(graphics::par(names(before)), before)
})

test_that("bad choices are refused by the argument's name", {
  spoiled <- list(choose.tx.col = "red", choose.pch = 1:7, choose.mfrow = 2, choose.tx.pos = "up",
                  choose.main = c("a", "b"), ylim = c(0, NA), by.wave = NA, choose.cex = 0)
  for (name in names(spoiled)) {
    expect_error(do.call(plotted_text, spoiled[name]), name, class = "javelin_argument_error")
  }
})
