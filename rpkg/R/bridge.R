# The protocol between R and the engine; docs/architecture.md describes it.

# `transport` is a function from a raw request to a raw reply. Left NULL, one is chosen for the
# process; a host that runs these files inside Java sets its own. `depth` counts the jobs that are
# waiting on an R callback.
bridge <- new.env(parent = emptyenv())
bridge$transport <- NULL
bridge$depth <- 0L

# Runs `job` on the list `args` and returns its list.
#   random:   whether the job draws from R's random stream.
#   progress: the label of a progress bar for a long run, or NULL for none.
#   answer:   a function from the list that the job asks to the list that it gets back.
engine_call <- function(job, args = list(), random = FALSE, progress = NULL, answer = NULL) {
  # Arguments may draw or call the engine, so they come before the stream is read.
  request <- list(op = "start", job = job, args = args, threads = engine_threads())
  request$depth <- depth <- bridge$depth
  transport <- if (is.null(bridge$transport)) process_transport() else bridge$transport
  if (random) {
    request <- c(request, lend_stream())
  }
  open <- TRUE
  bar <- NULL
  on.exit({
    bridge$depth <- depth
    if (open) cancel_job(transport, depth)
    if (!is.null(bar)) close_progress(bar)
  })
  bridge$depth <- depth + 1L
  repeat {
    reply <- exchange(transport, request)
    open <- reply$status != "done"
    if (!is.null(reply[["seed"]])) {
      assign(".Random.seed", reply[["seed"]], envir = globalenv())
    }
    for (text in reply[["warnings"]]) {
      warn_user(text)
    }
    if (!open) {
      return(reply[["value"]])
    }
    request <- next_request(reply, depth, answer)
    if (!is.null(progress)) {
      bar <- show_progress(bar, progress, reply)
    }
  }
}

next_request <- function(reply, depth, answer) {
  switch(reply$status,
    running = {
      # R acts on a pending Ctrl-C here.
      Sys.sleep(0)
      list(op = "wait", depth = depth)
    },
    ask = {
      if (is.null(answer)) {
        stop_engine(list(kind = "internal", message = "a job's question has no callback"))
      }
      value <- as.list(answer(reply[["value"]]))
      seed <- if (!is.null(reply[["seed"]])) shareable_seed()
      list(op = "answer", depth = depth, value = value, seed = seed)
    },
    cancelled = stop_javelin("The job was interrupted.", class = "javelin_interrupt_error"),
    stop_engine(reply)
  )
}

# Runs while another condition unwinds, which a failure to cancel must not replace.
cancel_job <- function(transport, depth) {
  tryCatch(exchange(transport, list(op = "cancel", depth = depth)), error = function(e) NULL)
}

exchange <- function(transport, request) {
  attach <- attr(transport, "attach")
  if (!is.null(attach) && !is.null(request$args)) {
    request$args <- send_ahead(request$args, attach)
  }
  bytes <- if (isTRUE(attr(transport, "portable"))) pack_portably(request) else pack(request)
  if (length(bytes) > .Machine$integer.max - 8L) {
    stop_argument(sprintf(
      "The data take %.0f MB, but one call can pass 2 GB to the engine.", length(bytes) / 2^20
    ))
  }
  unserialize(transport(bytes))
}

# The hook also keeps out the environments that an attribute, such as a formula, would drag along.
pack <- function(request) {
  serialize(request, NULL, xdr = FALSE, version = 2L, refhook = function(reference) {
    if (inherits(reference, "javelin_attachment")) reference$words else ""
  })
}

# Renjin's serialize() has no `xdr` and refuses a hook, so it is given only what the engine reads.
pack_portably <- function(request) {
  bare <- function(x) {
    if (typeof(x) == "list") {
      return(lapply(unclass(x), bare))
    }
    if (!typeof(x) %in% c("logical", "integer", "double", "character")) {
      return(if (!is.null(x)) raw())
    }
    attributes(x) <- list(dim = attr(x, "dim", exact = TRUE))
    x
  }
  serialize(bare(request), NULL, version = 2L)
}

# From this length on, a call of its own costs a vector less than serialize()'s growing buffer does.
attached_length <- 2^15

# Hands each long vector to `attach(place, values)`, and leaves a reference to it in `args`.
send_ahead <- function(args, attach) {
  if (utils::object.size(args) < 4 * attached_length) {
    return(args)
  }
  place <- -1L
  rapply(args, how = "replace", function(x) {
    if (length(x) < attached_length || !typeof(x) %in% c("double", "integer")) {
      return(x)
    }
    place <<- place + 1L
    attach(place, x)
    words <- list(words = as.character(c(place, dim(x))))
    structure(list2env(words, parent = emptyenv()), class = "javelin_attachment")
  })
}

# NULL leaves the choice to the engine.
engine_threads <- function() {
  threads <- getOption("javelin.threads")
  if (!is.null(threads)) {
    check_whole_number(threads, "options(javelin.threads)", min = 1, max = max_threads)
  }
}

# Far above any core count, and below what exhausts a process.
max_threads <- 1024L
