# What only GNU R needs.

# JRI calls Java when the console is flushed, whatever sink() is in force. GnuR.java then answers
# `request` with `reply`. This needs no rJava, which cannot start inside JRI on a usual class path.
request <- NULL
reply <- NULL
transport <- function(bytes) {
  request <<- bytes
  on.exit(request <<- reply <<- NULL)
  utils::flush.console()
  reply
}

# Without a handler, an error that escaped would end a non-interactive R, and the JVM with it.
options(error = expression(NULL))

# Java's text is Unicode.
for (locale in c("C.UTF-8", "en_US.UTF-8")) {
  if (!l10n_info()[["UTF-8"]]) suppressWarnings(Sys.setlocale("LC_CTYPE", locale))
}
