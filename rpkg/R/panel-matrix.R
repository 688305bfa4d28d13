# The model matrices that results carry. They are far larger than anything else in a fit, so the
# engine sends their factors and R writes the nonzero entries into its only copy.

# The fields of read_panel()'s list that make the engine's Panel.
engine_panel <- function(panel) {
  panel[c("units", "periods", "cohort", "starts", "covariates", "response")]
}

# `form` is "full" (X), "fused" (X M), "main" (X without interactions) or "pooled" (twfeCovs).
# Whitening takes 1 - `rho` times the unit's mean from each value.
panel_matrix <- function(panel, form = "full", rho = 1) {
  parts <- engine_call("panelmatrix.patterns", c(engine_panel(panel), list(form = form, rho = rho)))
  expand_patterns(parts, panel)
}

expand_patterns <- function(parts, panel) {
  if (8 * panel$units * panel$periods * parts$columns > worth_reusing_bytes) {
    reuse_freed_memory()
  }
  periods <- panel$periods
  d <- ncol(panel$covariates)
  unit <- rep(seq_len(panel$units), each = periods)
  # A row's place in a pattern is its group and period.
  place <- (panel$cohort[unit] + 1L) * periods + seq_len(periods)
  rows_at <- rows_by_place(place, nrow(parts$values))
  # numeric() clears memory several times faster than matrix() fills it.
  out <- numeric(as.double(length(unit)) * parts$columns)
  dim(out) <- c(length(unit), parts$columns)
  support <- NULL
  for (j in seq_along(parts$plain)) {
    pattern <- parts$values[, j]
    # Whitened patterns mostly cover the rows of the one before.
    if (j == parts$first_centred + 1L || !identical(pattern != 0, support)) {
      support <- pattern != 0
      rows <- if (all(support)) seq_along(unit) else unlist(rows_at[support], use.names = FALSE)
      places <- place[rows]
      x <- (if (j > parts$first_centred) parts$centred else panel$covariates)[unit[rows], ]
    }
    values <- pattern[places]
    if (parts$plain[j] >= 0L) {
      out[rows, parts$plain[j] + 1L] <- values
    }
    if (parts$products[j] >= 0L && d > 0L) {
      out[rows, parts$products[j] + seq_len(d)] <- values * x
    }
  }
  out
}

# split() without its search for the levels, which are 1 to `count`.
rows_by_place <- function(place, count) {
  attributes(place) <- list(levels = as.character(seq_len(count)), class = "factor")
  split.default(seq_along(place), place)
}

# Below this size, a matrix's fresh pages cost less than a collection does.
worth_reusing_bytes <- 2^19

# glibc gives a freed block back to the system unless it has already freed a larger one (see
# M_MMAP_THRESHOLD in mallopt(3)), and fresh pages cost more than filling a matrix does. So one
# block just under its limit of 32 MiB is reserved and dropped; readBin() leaves it untouched. It is
# collected at once, so that the first matrices' pages are kept too.
reuse_freed_memory <- local({
  done <- FALSE
  function() {
    if (!done && identical(R.version$os, "linux-gnu")) {
      readBin(raw(), "raw", 3.2e7)
      gc(FALSE)
    }
    done <<- TRUE
  }
})

# Matrices larger than this in all are kept only on request.
matrix_limit_bytes <- 2^30

# Whether a result keeps matrices of so many `entries` in all. NULL or NA leaves it to their size.
keeps_matrices <- function(keep_matrices, entries) {
  if (!is.null(keep_matrices) && !identical(keep_matrices, NA)) {
    return(check_flag(keep_matrices))
  }
  bytes <- 8 * entries
  if (bytes > matrix_limit_bytes) {
    inform_user(
      sprintf("The design matrices would take %.1f GB, so they are left out. ", bytes / 2^30),
      "Set `keep_matrices` to TRUE to keep them, or to FALSE to silence this message.",
      class = "javelin_matrices_message"
    )
  }
  bytes <= matrix_limit_bytes
}
