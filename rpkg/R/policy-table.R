# The two forms of a Cram run's table of results.

cram_tables <- function(metrics, values, caption) {
  table <- plain_table(list(Metric = metrics, Value = round(values, 5L)))
  widget <- if (requireNamespace("DT", quietly = TRUE)) {
    DT::datatable(table, options = list(pageLength = 5), caption = caption)
  } else {
    table
  }
  list(raw_results = table, interactive_table = widget)
}

# data.frame() without its cost, for named columns of one length.
plain_table <- function(columns, class = "data.frame") {
  attributes(columns) <- list(
    names = names(columns), class = class, row.names = c(NA, -NROW(columns[[1L]]))
  )
  columns
}
