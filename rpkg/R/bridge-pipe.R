# A JVM does not survive a fork, so a forked R talks to a `java` process of its own: requests go
# down a pipe and replies come back through a fifo. That process ends when the pipe closes.

pipe_transport <- function() {
  # Held so that R never collects, and closes, connections that belong to an ancestor.
  jvm$inherited <- c(jvm$inherited, jvm$transport)
  process <- NULL
  function(request) {
    if (is.null(process)) {
      process <<- start_engine_process()
    }
    # Half a message would put the two sides out of step; a reply is never long in coming.
    reply <- suspendInterrupts(tryCatch(pipe_exchange(process, request), error = function(e) NULL))
    if (is.null(reply)) {
      for (connection in process) try(close(connection), silent = TRUE)
      process <<- NULL
      stop_javelin(
        "The Java process of this forked R session could not start, or has ended. ",
        "Check options(java.parameters) and the machine's free memory.",
        class = "javelin_jvm_error"
      )
    }
    reply
  }
}

start_engine_process <- function() {
  path <- tempfile(paste0("javelin-", Sys.getpid(), "-"), tempdir(check = TRUE))
  close(fifo(path, "w+b"))
  on.exit(unlink(path))
  words <- c(
    java_command(), jvm_flags(), "-cp", engine_jar(), "org.javelinstat.bridge.PipeServer",
    "/dev/fd/3"
  )
  # The shell opens the fifo, so R reads an end of file, and does not hang, if Java fails to start.
  # Ctrl-C is for R, which then cancels the job.
  command <- paste("trap '' INT; exec", paste(shQuote(words), collapse = " "), "3>", shQuote(path))
  list(requests = pipe(command, "wb"), replies = fifo(path, "rb", blocking = TRUE))
}

pipe_exchange <- function(process, request) {
  writeBin(length(request), process$requests, endian = "big")
  writeBin(request, process$requests)
  flush(process$requests)
  size <- readBin(read_bytes(process$replies, 4L), "integer", endian = "big")
  read_bytes(process$replies, size)
}

# A fifo gives at most its capacity, 64 KB, at a time.
read_bytes <- function(connection, size) {
  pieces <- list()
  while (size > 0L) {
    piece <- readBin(connection, "raw", min(size, 65536L))
    if (length(piece) == 0L) stop("the fifo was closed")
    pieces[[length(pieces) + 1L]] <- piece
    size <- size - length(piece)
  }
  unlist(pieces)
}
