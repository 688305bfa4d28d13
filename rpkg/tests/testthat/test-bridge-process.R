skip_on_os("windows")

test_that("Java starts silently on first use, from a path with spaces, and forks still work", {
  library <- file.path(withr::local_tempdir(), "a library")
  dir.create(library)
  file.copy(system.file(package = "javelin"), library, recursive = TRUE)
  run <- in_new_session(library = library, {
    early <- "rJava" %in% loadedNamespaces()
    parent <- engine_call("bridge.status")
    children <- parallel::mclapply(1:2, mc.cores = 2, function(i) {
      set.seed(i)
      got <- engine_call(
        "bridge.draw", list(n = 2e4, question = list()),
        random = TRUE, answer = function(asked) list(z = stats::rnorm(2e4))
      )
      list(draws = unlist(got, use.names = FALSE), pid = engine_call("bridge.status")$pid)
    })
    list(early = early, jar = engine_jar(), parent = parent, children = children)
  })
  expect_identical(run$output, character())
  expect_false(run$value$early)
  expect_match(run$value$jar, "a library")
  for (i in 1:2) {
    expect_equal(run$value$children[[i]]$draws, withr::with_seed(i, rnorm(6e4)), tolerance = 1e-15)
  }
  running <- function(child) {
    state <- suppressWarnings(system2("ps", c("-o", "stat=", "-p", child$pid), stdout = TRUE))
    any(!grepl("Z", state))
  }
  skip_if(!nzchar(Sys.which("ps")))
  for (attempt in 1:100) if (any(vapply(run$value$children, running, NA))) Sys.sleep(0.1)
  expect_false(any(vapply(run$value$children, running, NA)))
})

test_that("a JVM that another package started is shared, and is not used in a fork", {
  run <- in_new_session({
    rJava::.jinit(parameters = "-Xmx200m")
    forked <- parallel::mclapply(1:2, function(i) engine_call("bridge.echo", list(i)), mc.cores = 2)
    list(forked = forked, status = engine_call("bridge.status"), pid = Sys.getpid())
  })
  expect_identical(run$value$forked, list(list(1L), list(2L)))
  expect_equal(run$value$status$pid, run$value$pid)
  expect_lte(run$value$status$heap, 200 * 2^20)
})

test_that("Ctrl-C stops a job of ten minutes, and the next call reuses its thread", {
  run <- in_new_session({
    before <- engine_call("bridge.status")
    system(sprintf("(sleep 0.3; kill -INT %d) &", Sys.getpid()))
    outcome <- tryCatch(engine_call("bridge.wait", list(steps = 6e4)), interrupt = class)
    list(outcome = outcome, before = before, after = engine_call("bridge.status"))
  })
  expect_true("interrupt" %in% run$value$outcome)
  expect_identical(run$value$after$live_threads, run$value$before$live_threads)
})

test_that("a full heap is a classed error at every stage, and large replies are let go", {
  run <- in_new_session({
    options(java.parameters = "-Xmx64m")
    failures <- function(...) {
      lapply(
        list(
          copying = list("bridge.echo", list(x = numeric(1e7))),
          decoding = list("bridge.echo", list(x = rep("a", 2e6))),
          running = list("bridge.zeros", list(n = 1e8)),
          encoding = list("bridge.zeros", list(n = 4.5e6))
        ),
        function(call) tryCatch(do.call(engine_call, call), error = identity)
      )
    }
    forked <- parallel::mccollect(parallel::mcparallel(failures()))[[1]]
    failed <- c(failures(), forked)
    for (i in 1:3) size <- length(engine_call("bridge.zeros", list(n = 2e6))$zeros)
    list(failed = failed, size = size, used = engine_call("bridge.status")$used)
  })
  expect_length(run$value$failed, 8)
  for (failure in run$value$failed) {
    expect_s3_class(failure, "javelin_memory_error")
    expect_match(conditionMessage(failure), "java.parameters")
  }
  expect_identical(run$output, character())
  expect_equal(run$value$size, 2e6)
  expect_lt(run$value$used, 8 * 2e6)
})

test_that("a flag that Java rejects is an error, after which Java can still start", {
  run <- in_new_session({
    failures <- lapply(c("-Xnonsense", "-Xmx1"), function(flag) {
      options(java.parameters = flag)
      tryCatch(engine_call("bridge.echo"), error = identity)
    })
    options(java.parameters = "-XX:+UseParallelGC")
    list(failures = failures, echo = engine_call("bridge.echo", list(1)))
  })
  for (failure in run$value$failures) expect_s3_class(failure, "javelin_jvm_error")
  expect_match(conditionMessage(run$value$failures[[1]]), "-Xnonsense")
  expect_identical(run$value$echo, list(1))
})

test_that("the user's flags are tried when rJava is loaded but Java has not started", {
  run <- in_new_session({
    loadNamespace("rJava")
    options(java.parameters = "-Xnonsense")
    tryCatch(engine_call("bridge.echo"), error = identity)
  })
  expect_s3_class(run$value, "javelin_jvm_error")
  expect_match(conditionMessage(run$value), "-Xnonsense")
})

test_that("huge pages are asked for only where the system gives them", {
  setting <- withr::local_tempfile()
  expect_false(has_huge_pages(setting))
  writeLines("always madvise [never]", setting)
  expect_false(has_huge_pages(setting))
  writeLines("always [madvise] never", setting)
  expect_true(has_huge_pages(setting))
})
