# Answers the requests of RSession. A back end defines `transport` before the first.

# Each session has its own variables and its own place in the random stream.
sessions <- new.env()

serve <- function(wire) {
  failed <- function(condition) encode(list(error = describe(condition)))
  tryCatch(
    withCallingHandlers(encode(list(value = respond(decode(wire)))), warning = report),
    error = failed,
    interrupt = function(condition) encode(list(error = "R was interrupted."))
  )
}

describe <- function(condition) {
  call <- conditionCall(condition)
  ours <- is.null(call) || "script_line" %in% all.names(call) || "script_text" %in% all.names(call)
  paste0(if (!ours) paste0("in ", deparse(call)[1L], ": "), conditionMessage(condition))
}

# R prints warnings on its return to the prompt, which an embedded R never makes.
report <- function(condition) {
  level <- getOption("warn", 0)
  if (level < 2) {
    if (level >= 0) cat("Warning: ", describe(condition), "\n", sep = "", file = stderr())
    try(invokeRestart("muffleWarning"), silent = TRUE)
  }
}

respond <- function(request) {
  if (request$op == "load") {
    return(load_package(request$code, request$namespace))
  }
  if (is.null(sessions[[request$session]])) {
    sessions[[request$session]] <- list2env(list(variables = new.env(parent = globalenv())))
  }
  session <- sessions[[request$session]]
  variables <- session$variables
  switch(request$op,
    eval = with_stream_of(session, run_script(request$text, variables)),
    get = get0(request$text, variables, inherits = FALSE),
    names = ls(variables, all.names = TRUE),
    put = is.null(assign(request$text, request[["value"]], variables)),
    remove = rm(list = intersect(request$text, names(variables)), envir = variables),
    close = rm(list = request$session, envir = sessions)
  )
}

with_stream_of <- function(session, value) {
  if (is.null(session$seed)) {
    get("set.seed", imports)(NULL, "default", "default", "default")
  } else {
    assign(".Random.seed", session$seed, globalenv())
  }
  on.exit(session$seed <- globalenv()[[".Random.seed"]])
  value
}

# A last line that assigns gives NULL, so that a large object is not copied to Java unasked.
run_script <- function(script_text, variables) {
  value <- NULL
  for (script_line in parse(text = script_text, keep.source = FALSE)) {
    value <- eval(script_line, variables)
    if (class(script_line)[1L] %in% c("<-", "=")) value <- NULL
  }
  value
}
