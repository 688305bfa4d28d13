# Evaluates `code` in a new R process that has javelin's internals in scope, and returns its value
# with all that the process printed.
in_new_session <- function(code, library = dirname(system.file(package = "javelin"))) {
  files <- tempfile(c("script", "value", "output"))
  on.exit(unlink(files))
  script <- bquote({
    .libPaths(.(c(library, .libPaths())))
    saveRDS(eval(quote(.(substitute(code))), new.env(parent = asNamespace("javelin"))), .(files[2]))
  })
  writeLines(deparse(script), files[1])
  system2(
    file.path(R.home("bin"), "Rscript"), c("--vanilla", shQuote(files[1])),
    stdout = files[3], stderr = files[3], env = "R_TESTS=", timeout = 120
  )
  output <- readLines(files[3])
  if (!file.exists(files[2])) stop("The R process failed:\n", paste(output, collapse = "\n"))
  list(value = readRDS(files[2]), output = output)
}

engine_normals <- function(n) engine_call("bridge.draw", list(n = n), random = TRUE)$first

ask_between_draws <- function(answer) {
  engine_call("bridge.draw", list(n = 2, question = list(x = 7)), random = TRUE, answer = answer)
}

# Restores the generator's kinds and state when the calling test ends.
local_generator <- function(..., frame = parent.frame()) {
  withr::local_preserve_seed(.local_envir = frame)
  old <- suppressWarnings(RNGkind(...))
  withr::defer(RNGkind(old[1], old[2], old[3]), frame)
}
