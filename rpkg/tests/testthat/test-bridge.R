test_that("vectors, matrices, lists and missing values come back as they went", {
  sent <- list(
    real = c(1.5, NA, NaN, Inf, -Inf), whole = c(1L, NA), flag = c(TRUE, NA, FALSE),
    text = c("a", NA, "NA", "", "\u00e9\u4e2d\U1F600"), empty = numeric(), null = NULL,
    matrix = matrix(1:6, 2), compact = 1:1000, nested = list(list(a = 1), list(), list(2, "b"))
  )
  expect_true(identical(engine_call("bridge.echo", sent), sent))
  latin1 <- iconv("\u00e9", "UTF-8", "latin1")
  expect_identical(engine_call("bridge.echo", list(x = latin1))$x, "\u00e9")
})

test_that("attributes of any kind are stepped over", {
  compiled <- compiler::cmpfun(function(x) for (i in x) if (i > 1) print(i + 1))
  odd <- structure(
    matrix(1:4, 2, dimnames = list(c("a", "b"), NULL)),
    terms = terms(y ~ x + log(z)), compiled = compiled, closure = stats::sd, builtin = sum,
    place = new.env(), base = baseenv(), raw = as.raw(1:3), complex = 1i, calls = expression(a, 1),
    s4 = methods::getClass("numeric")
  )
  back <- engine_call("bridge.echo", list(odd = odd, f = factor(c("u", "v")), last = matrix(2)))
  expect_identical(back, list(odd = matrix(1:4, 2), f = 1:2, last = matrix(2)))
})

test_that("a request in XDR is answered in XDR", {
  sent <- list(x = c(pi, NA), m = matrix(1:2), s = "a")
  request <- list(op = "start", depth = 0L, job = "bridge.echo", args = sent)
  reply <- process_transport()(serialize(request, NULL, version = 2L))
  expect_identical(rawToChar(reply[1]), "X")
  expect_identical(unserialize(reply)$value, sent)
})

test_that("failures are classed, show nothing of Java, and leave the engine usable", {
  expect_error(
    engine_call("bridge.zeros", list(n = 1:2)), "^`n` must be a single value, not 2 values\\.$",
    class = "javelin_argument_error"
  )
  for (job in c("bridge.zeros", "nowhere.nothing")) {
    failure <- expect_error(engine_call(job, list(n = -1)), class = "javelin_internal_error")
    expect_s3_class(failure, "javelin_error")
    expect_no_match(conditionMessage(failure), "java\\.lang|Exception|\tat ")
  }
  expect_identical(engine_call("bridge.zeros", list(n = 2))$zeros, c(0, 0))
})

test_that("a job's warning is raised as a classed condition", {
  expect_warning(
    engine_call("bridge.warn", list(warning = "Careful.")), "Careful.",
    class = "javelin_warning"
  )
})

test_that("the thread option is checked and reaches the job", {
  withr::local_options(javelin.threads = 3)
  expect_identical(engine_call("bridge.status")$threads, 3L)
  for (bad in list(0, 1.5, NA, "2", 1:2, 1e6)) {
    options(javelin.threads = bad)
    expect_error(engine_call("bridge.echo"), "javelin.threads", class = "javelin_argument_error")
  }
})

test_that("the stream goes from R to the job, to a callback, to a nested job and back", {
  for (kind in c("Mersenne-Twister", "L'Ecuyer-CMRG")) {
    local_generator(kind)
    set.seed(4)
    expected <- rnorm(7)
    set.seed(4)
    got <- ask_between_draws(function(asked) list(x = asked$x, z = c(rnorm(1), engine_normals(1))))
    expect_equal(c(got$first, got$answer$z, got$second, rnorm(1)), expected, tolerance = 1e-15)
    expect_identical(got$answer$x, 7)
  }
})

test_that("a session that has not drawn yet gets a stream", {
  withr::local_seed(1)
  rm(".Random.seed", envir = globalenv())
  expect_false(engine_normals(1) == engine_normals(1))
  expect_length(globalenv()$.Random.seed, 626)
})

test_that("another generator seeds the engine repeatably, and the user is told once", {
  for (kinds in list(c("Wichmann-Hill", "Inversion"), c("Mersenne-Twister", "Box-Muller"))) {
    local_generator(kinds[1], kinds[2])
    rm(list = grep("^generator", ls(informed), value = TRUE), envir = informed)
    set.seed(1)
    expect_message(first <- engine_normals(3), "will differ", class = "javelin_generator_message")
    expect_false(identical(engine_normals(3), first))
    set.seed(1)
    expect_identical(expect_silent(engine_normals(3)), first)
    expect_identical(RNGkind()[1:2], kinds)
  }
})

test_that("a callback's error arrives as raised, and its job leaves no thread behind", {
  raised <- errorCondition("mine", class = "users_error", detail = 5)
  fail <- function() tryCatch(ask_between_draws(function(asked) stop(raised)), error = identity)
  expect_identical(fail(), raised)
  before <- engine_call("bridge.status")$live_threads
  for (i in 1:30) fail()
  expect_lte(engine_call("bridge.status")$live_threads, before)
  recovered <- ask_between_draws(function(asked) list(message = conditionMessage(fail())))
  expect_identical(recovered$answer$message, "mine")
})

test_that("a long job shows a progress bar only when asked, and closes it", {
  withr::local_options(cli.progress_show_after = 0, cli.dynamic = FALSE)
  run <- function(...) engine_call("bridge.wait", list(steps = 30), ...)
  expect_match(capture_messages(run(progress = "Waiting")), "Waiting.*%", all = FALSE)
  expect_identical(cli::cli_progress_num(), 0L)
  expect_silent(run())
})

test_that("long vectors that go ahead of a request keep their values and shapes", {
  long <- list(
    numbers = c(NA, seq_len(1e5) / 3), short = 1:3,
    inner = list(codes = matrix(c(NA, 2:2e5), 1e5), flags = rep(c(TRUE, NA), 5e4))
  )
  expect_identical(engine_call("bridge.echo", long), long)
  expect_identical(engine_call("bridge.echo", list(f = gl(2, 5e4)))$f, rep(1:2, each = 5e4))
})
