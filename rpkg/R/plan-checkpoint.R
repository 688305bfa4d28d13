# Keeps finished blocks in a directory, so that a killed run can resume. `run.rds` says whose they
# are and holds the seed; each other file holds the counts of one block.

manifest_file <- "run.rds"

# Claims `directory` (or nothing, if NULL) for the run that `identity` describes by value, and
# settles the `seed`: the one given, that of the run being resumed, or one from the caller's stream.
# A search opens it once, and passes the result to each of its calls of run_recipes().
open_checkpoint <- function(directory, identity, seed = NULL) {
  # A resumed run draws too, so that it leaves the caller's stream where an unbroken one would.
  chosen <- if (is.null(seed)) sample.int(.Machine$integer.max, 1L) else check_seed(seed)
  if (!is.null(directory)) {
    directory <- checkpoint_directory(directory)
    run <- list(identity = fingerprint(identity), version = javelin_version(), seed = chosen)
    if (file.exists(file.path(directory, manifest_file))) {
      chosen <- resumed_seed(directory, run, seed)
    } else {
      write_record(run, directory, manifest_file)
    }
  }
  structure(list(directory = directory, seed = chosen), class = "javelin_checkpoint")
}

javelin_version <- function() {
  getNamespaceVersion("javelin")[[1L]]
}

checkpoint_directory <- function(checkpoint) {
  check_string(checkpoint)
  dir.create(checkpoint, showWarnings = FALSE, recursive = TRUE)
  if (!dir.exists(checkpoint)) {
    stop_must_be("checkpoint", "a directory that exists or can be made", checkpoint)
  }
  normalizePath(checkpoint)
}

resumed_seed <- function(directory, run, seed) {
  earlier <- read_record(directory, manifest_file)
  fault <- if (is.null(earlier)) {
    paste0("has a damaged ", manifest_file)
  } else if (earlier$version != run$version) {
    paste("holds a run of javelin", earlier$version)
  } else if (earlier$identity != run$identity) {
    "holds a run with other arguments"
  } else if (!is.null(seed) && earlier$seed != seed) {
    paste("holds a run with another seed,", earlier$seed)
  }
  if (!is.null(fault)) {
    stop_checkpoint(directory, fault, ". Give another directory, or delete this one to start anew.")
  }
  earlier$seed
}

stop_checkpoint <- function(directory, ...) {
  stop_argument("`checkpoint` (\"", directory, "\") ", ..., class = "javelin_checkpoint_error")
}

# NULL for a block that is missing or damaged.
read_block <- function(block, directory) {
  if (!is.null(directory)) read_record(directory, block$file)
}

write_block <- function(block, counts, directory) {
  if (!is.null(directory)) write_record(counts, directory, block$file)
}

read_record <- function(directory, file) {
  path <- file.path(directory, file)
  if (!file.exists(path)) {
    return(NULL)
  }
  tryCatch(
    {
      record <- suppressWarnings(readRDS(path))
      if (identical(record$check, fingerprint(list(file, record$value)))) record$value
    },
    error = function(error) NULL
  )
}

# Renaming within a directory is atomic, so a reader sees the whole file or none.
write_record <- function(value, directory, file) {
  draft <- tempfile(paste0(".draft-", Sys.getpid(), "-"), directory)
  on.exit(unlink(draft))
  record <- list(value = value, check = fingerprint(list(file, value)))
  failure <- tryCatch(
    {
      saveRDS(record, draft)
      file.rename(draft, file.path(directory, file))
      NULL
    },
    warning = conditionMessage, error = conditionMessage
  )
  if (!is.null(failure)) {
    stop_checkpoint(directory, "cannot be written to: ", failure)
  }
}

# A digest that is the same in every R session for the same values.
fingerprint <- function(x) {
  path <- tempfile(tmpdir = tempdir(check = TRUE))
  on.exit(unlink(path))
  # The first 14 bytes name the version of R.
  writeBin(serialize(portable_values(x), NULL, version = 2L)[-seq_len(14L)], path)
  unname(tools::md5sum(path))
}

# `x` without what differs between sessions: environments, byte code, encodings and storage modes.
portable_values <- function(x) {
  if (is.function(x) || is.language(x)) {
    return(deparse(x, control = "digits17"))
  }
  values <- switch(typeof(x),
    list = lapply(unname(unclass(x)), portable_values),
    integer = ,
    double = as.numeric(unclass(x)),
    character = enc2utf8(as.vector(x)),
    logical = as.vector(x)
  )
  labels <- if (!is.environment(x)) attributes(x)
  if (length(labels) == 0L) {
    return(values)
  }
  labels <- labels[order(names(labels), method = "radix")]
  list(values, lapply(labels, portable_values))
}
