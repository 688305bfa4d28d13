# Values cross as one vector of doubles, which both back ends convert. Wire.java has the format.

kinds <- c("NULL", "logical", "integer", "double", "character", "list", "table")

encode_text <- function(x) {
  distinct <- unique(x[!is.na(x)])
  points <- lapply(enc2utf8(as.character(distinct)), utf8ToInt)
  c(length(x), length(points), lengths(points), unlist(points), match(x, distinct, 0L))
}

# The nearest thing to `x` that is one of `kinds`.
plain_value <- function(x) {
  if (is.factor(x) || inherits(x, c("Date", "POSIXt", "complex"))) {
    return(structure(as.character(x), names = names(x)))
  }
  if (is.language(x)) {
    return(paste(deparse(x, 500L), collapse = "\n"))
  }
  if (isS4(x) && length(dim(x)) == 2L) {
    return(as.matrix(x))
  }
  if (is.raw(x)) as.integer(x) else if (typeof(x) %in% kinds) x
}

encode <- function(x) {
  x <- plain_value(x)
  kind <- if (is.data.frame(x)) "table" else typeof(x)
  shape <- dim(x)
  two_way <- length(shape) == 2L
  columns <- if (two_way) colnames(x) else names(x)
  rows <- if (two_way && (kind != "table" || .row_names_info(x) > 0L)) rownames(x)
  x <- unclass(x)
  attributes(x) <- NULL
  body <- switch(kind,
    character = encode_text(x),
    list = ,
    table = c(length(x), unlist(lapply(x, encode))),
    c(length(x), x)
  )
  head <- c(match(kind, kinds), length(shape), shape, encode_text(columns), encode_text(rows))
  as.double(c(head, body))
}

decode <- function(wire) {
  used <- 0
  take <- function(n) {
    force(n)
    used <<- used + n
    wire[used - n + seq_len(n)]
  }
  take_text <- function() {
    n <- take(1)
    distinct <- vapply(take(take(1)), function(size) intToUtf8(as.integer(take(size))), "")
    c(NA_character_, distinct)[take(n) + 1]
  }
  take_value <- function() {
    kind <- kinds[take(1)]
    shape <- as.integer(take(take(1)))
    columns <- take_text()
    rows <- take_text()
    x <- switch(kind,
      character = take_text(),
      list = ,
      table = lapply(seq_len(take(1)), function(i) take_value()),
      as.vector(take(take(1)), if (kind == "NULL") "double" else kind)
    )
    if (kind != "NULL") labelled(x, kind, shape, columns, rows)
  }
  take_value()
}

labelled <- function(x, kind, shape, columns, rows) {
  if (kind == "table") {
    if (length(rows) == 0L) rows <- .set_row_names(shape[1L])
    return(structure(x, names = columns, row.names = rows, class = "data.frame"))
  }
  if (length(shape) > 0L) dim(x) <- shape
  if (length(shape) == 2L) {
    if (length(rows) > 0L) rownames(x) <- rows
    if (length(columns) > 0L) colnames(x) <- columns
  } else if (length(columns) > 0L) {
    names(x) <- columns
  }
  x
}
