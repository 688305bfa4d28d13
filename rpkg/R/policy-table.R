# The two forms of a Cram run's table of results.

cram_tables <- function(metrics, values, caption) {
  table <- plain_table(list(Metric = metrics, Value = round(values, 5L)))
  widget <- if (requireNamespace("DT", quietly = TRUE)) table_widget(table, caption) else table
  list(raw_results = table, interactive_table = widget)
}

# DT takes longer to find its scripts than a small run takes, and the widgets under one caption
# differ only in their values. So the last is kept, if it holds its values where expected.
table_widgets <- new.env(parent = emptyenv())

table_widget <- function(table, caption) {
  settings <- options()[startsWith(names(options()), "DT.")]
  kept <- table_widgets[[caption]]
  if (!is.null(kept) && identical(kept$settings, settings)) {
    kept$widget$x$data$Value <- table$Value
    return(kept$widget)
  }
  widget <- DT::datatable(table, options = list(pageLength = 5), caption = caption)
  if (identical(widget$x$data$Value, table$Value)) {
    table_widgets[[caption]] <- list(widget = widget, settings = settings)
  }
  widget
}

# data.frame() without its cost, for named columns of one length.
plain_table <- function(columns, class = "data.frame") {
  attributes(columns) <- list(
    names = names(columns), class = class, row.names = c(NA, -NROW(columns[[1L]]))
  )
  columns
}
