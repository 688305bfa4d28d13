skip_on_os("windows")

foreign_words <- c("h\u00f4pital", "\u7fa4")

test_that("names and labels outside ASCII change no number, in a UTF-8 and in the C locale", {
  expected <- eval(small_numbers)(eval(small_calls)())
  for (locale in c("C.UTF-8", "C")) {
    withr::local_locale(c(LC_CTYPE = locale))
    fits <- eval(small_calls)(foreign_words)
    expect_equal(eval(small_numbers)(fits), expected)
    labels <- paste0(foreign_words[1], 1:6)
    expect_identical(rownames(ranef(fits$lmer)$group), labels)
    expect_identical(rownames(ranef(fits$lme)), labels)
    expect_identical(rownames(ranef(fits$tmb)$cond$group), labels)
    for (fit in fits[1:4]) expect_output(print(summary(fit)))
    for (fit in fits[1:3]) {
      expect_equal(predict(fit, model.frame(fits$lmer)), predict(fit), ignore_attr = TRUE)
    }
  }
})

test_that("a formula may name columns outside ASCII", {
  withr::local_locale(c(LC_CTYPE = "C.UTF-8"))
  d <- stats::setNames(warpbreaks, c("y", foreign_words))
  fixed <- reformulate(foreign_words[1], "y")
  whole <- reformulate(c(foreign_words[1], paste0("(1 | ", foreign_words[2], ")")), "y")
  expected <- coef(lm(fixed, d))
  expect_equal(fixef(lmer(whole, d)), expected)
  expect_named(ranef(lmer(whole, d)), foreign_words[2])
  expect_equal(fixef(glmmTMB(whole, d))$cond, expected, tolerance = 1e-5)
  expect_equal(fixef(lme(fixed, d, reformulate(paste("1 |", foreign_words[2])))), expected)
})

test_that("a decimal comma in R, and a Turkish locale in Java, change no number", {
  run <- eval(bquote(in_new_session({
    options(OutDec = ",", java.parameters = c("-Duser.language=tr", "-Duser.country=TR"))
    fits <- .(small_calls)()
    for (fit in fits[1:4]) print(summary(fit))
    print(fits$trial)
    list(
      numbers = .(small_numbers)(fits), measured = as_measurements(factor(c(0.5, 2)), "y"),
      places = parseNumLevels(levels(numFactor(c(0.5, 1.5), 1:2))),
      refusal = tryCatch(simulate(fits$lmer, 2e9), error = conditionMessage)
    )
  })))
  expect_equal(run$value$numbers, eval(small_numbers)(eval(small_calls)()))
  expect_equal(run$value$places, cbind(c(0.5, 1.5), 1:2), ignore_attr = TRUE)
  expect_identical(run$value$measured, c(0.5, 2))
  expect_match(run$value$refusal, "[0-9]\\.[0-9]{2} GB")
  expect_false(any(grepl("Warning", run$output)))
})

test_that("a German system locale changes no number, even with its decimal comma", {
  folder <- withr::local_tempdir()
  german <- "de_DE.ISO-8859-1"
  words <- c("-i de_DE -f ISO-8859-1", shQuote(file.path(folder, german)))
  built <- nzchar(Sys.which("localedef")) &&
    system2("localedef", words, stdout = FALSE, stderr = FALSE) == 0L
  skip_if(!built, "localedef cannot build a German locale")
  with_decimals <- quote({
    chicks <- transform(ChickWeight, time = numFactor(Time / 4))
    c(
      parseNumLevels(levels(numFactor(c(0.5, 1.5), 1:2))), as_measurements(factor(c(0.5, 2)), "y"),
      logLik(lmer(weight ~ Time + (I(Time^0.5) || Chick), chicks)),
      logLik(glmmTMB(weight ~ Time + ou(0 + time | Chick), chicks[1:120, ], dispformula = ~0))
    )
  })
  withr::local_envvar(LOCPATH = folder, LC_ALL = german)
  run <- eval(bquote(in_new_session({
    numbers <- function() c(.(small_numbers)(.(small_calls)()), .(with_decimals))
    plain <- list(numbers = numbers(), half = format(0.5))
    suppressWarnings(Sys.setlocale("LC_NUMERIC", Sys.getenv("LC_ALL")))
    list(plain = plain, comma = list(numbers = numbers(), half = format(0.5)))
  })))
  expected <- c(eval(small_numbers)(eval(small_calls)()), eval(with_decimals))
  expect_equal(run$value$plain, list(numbers = expected, half = "0.5"))
  expect_equal(run$value$comma, list(numbers = expected, half = "0,5"))
})

test_that("labels in Cram's HTML table stay text", {
  skip_if_not_installed("DT")
  widget <- cram_tables("<b>a & b</b>", 1, "<i>caption</i>")$interactive_table
  shown <- widget$preRenderHook(widget)$x
  expect_match(shown$caption, "&lt;i&gt;caption", fixed = TRUE)
  expect_true("&lt;b&gt;a &amp; b&lt;/b&gt;" %in% unlist(shown$data))
})
