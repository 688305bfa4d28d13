# Every condition that javelin raises is classed, and names no internal call.

new_condition <- function(message, class) {
  structure(list(message = message, call = NULL), class = c(class, "condition"))
}

# The pieces in `...` are pasted together, as in stop().
stop_javelin <- function(..., class = NULL) {
  stop(new_condition(paste0(..., collapse = ""), c(class, "javelin_error", "error")))
}

stop_argument <- function(..., class = NULL) {
  stop_javelin(..., class = c(class, "javelin_argument_error"))
}

warn_user <- function(..., class = NULL) {
  warning(new_condition(paste0(..., collapse = ""), c(class, "javelin_warning", "warning")))
}

inform_user <- function(..., class = NULL) {
  text <- paste0(paste0(..., collapse = ""), "\n")
  message(new_condition(text, c(class, "javelin_message", "message")))
}

# The ids that inform_once() has used in this R session.
informed <- new.env(parent = emptyenv())

inform_once <- function(id, ..., class = NULL) {
  if (is.null(informed[[id]])) {
    assign(id, TRUE, envir = informed)
    inform_user(..., class = class)
  }
  invisible(NULL)
}

# Raises the failure that the engine reported.
stop_engine <- function(reply) {
  switch(reply$kind,
    argument = stop_argument(reply$message),
    memory = stop_memory(reply$heap),
    stop_javelin(
      "Internal error in javelin's engine: ", reply$message, ". Please report it.",
      class = "javelin_internal_error"
    )
  )
}

stop_memory <- function(heap_bytes) {
  stop_javelin(
    sprintf("The engine ran out of memory: its heap holds %.0f MB. ", heap_bytes / 2^20),
    "Make the problem smaller, or start a new R session and run ",
    sprintf("options(java.parameters = \"-Xmx%.0fg\") ", ceiling(2 * heap_bytes / 2^30)),
    "before anything uses Java.",
    class = "javelin_memory_error"
  )
}
