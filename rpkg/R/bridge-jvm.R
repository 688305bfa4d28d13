# Starts or shares this process's JVM. The only file that uses rJava.

# `pid` is the process that `transport` was chosen for.
jvm <- new.env(parent = emptyenv())

process_transport <- function() {
  if (!identical(jvm$pid, Sys.getpid())) {
    jvm$transport <- if (!is.null(jvm$pid) || is_forked()) pipe_transport() else rjava_transport()
    jvm$pid <- Sys.getpid()
  }
  jvm$transport
}

# parallel exports no way to ask, and javelin may be first loaded after the fork.
is_forked <- function() {
  .Platform$OS.type == "unix" && isNamespaceLoaded("parallel") &&
    get("isChild", envir = asNamespace("parallel"))()
}

engine_jar <- function() {
  jar <- system.file("java", "javelin.jar", package = "javelin")
  if (!nzchar(jar)) {
    stop_javelin("javelin was installed without its engine. Install it again.",
      class = "javelin_jvm_error"
    )
  }
  jar
}

# A job of a few milliseconds otherwise spends most of its first runs in Java's interpreter.
early_compilation <- paste0("-XX:", c(
  "Tier3InvocationThreshold=100", "Tier3MinInvocationThreshold=1", "Tier3CompileThreshold=250",
  "Tier0InvokeNotifyFreqLog=5", "Tier0BackedgeNotifyFreqLog=8", "Tier3LoadFeedback=100"
))

# The user's flags come last, so that they win. docs/options.md gives the reason for each of ours.
jvm_flags <- function() {
  user <- as.character(getOption("java.parameters"))
  # rJava fills in this default when it loads.
  if (identical(user, "-Xmx512m") && isNamespaceLoaded("rJava")) {
    user <- character()
  }
  given <- paste(c(user, Sys.getenv(c("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS"))), collapse = " ")
  c(
    "-Xrs", "-XX:-UsePerfData", early_compilation, blas_flags(),
    # R removes this folder; the JVM never exits in good order, so it would leave its files behind.
    paste0("-Djava.io.tmpdir=", tempdir()),
    if (!grepl("-XX:\\+Use\\w+GC", given)) "-XX:+UseSerialGC",
    if (!grepl("-Xm[xsn]|RAM|HeapSize|NewSize", given)) {
      c("-XX:MaxRAMPercentage=50", "-Xms96m", "-XX:NewSize=6m")
    },
    if (!grepl("HeapFreeRatio|Xm(in|ax)f", given)) "-XX:MaxHeapFreeRatio=100",
    if (!grepl("HugePages|LargePages", given) && has_huge_pages()) "-XX:+UseTransparentHugePages",
    user
  )
}

# Java warns when asked for huge pages that the system does not give.
has_huge_pages <- function(setting = "/sys/kernel/mm/transparent_hugepage/enabled") {
  file.access(setting, 4L) == 0L && any(grepl("\\[(always|madvise)\\]", readLines(setting)))
}

# The reference BLAS, which R often has, is slower than Java's own vector code.
blas_flags <- function() {
  tuned <- grepl("openblas|mkl|blis|atlas|flexiblas", tolower(extSoftVersion()[["BLAS"]]))
  path <- getOption("javelin.blas", if (tuned) "system" else "vector")
  check_choice(path, c("system", "vector", "java"), "options(javelin.blas)")
  c(
    paste0("-Djavelin.blas=", path),
    if (path == "vector") "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED"
  )
}

java_command <- function() {
  java <- file.path(Sys.getenv("JAVA_HOME"), "bin", "java")
  if (nzchar(Sys.getenv("JAVA_HOME")) && file.exists(java)) java else "java"
}

# A flag that Java rejects hangs rJava or ends R, so the user's are first tried in another process.
# A plain heap size needs no trial, and an agent might wait for its debugger.
check_jvm_flags <- function(flags) {
  user <- as.character(getOption("java.parameters"))
  if (all(grepl("^-Xmx([1-9][0-9]?[gG]|[1-9][0-9]{1,4}[mM])$", user)) ||
    (isNamespaceLoaded("rJava") && rJava::.jniInitialized) ||
    !nzchar(Sys.which(java_command()))) {
    return(invisible(NULL))
  }
  words <- shQuote(c(flags[!grepl("^-(agent|javaagent|Xrun)", flags)], "-version"))
  output <- suppressWarnings(system2(java_command(), words, stdout = TRUE, stderr = TRUE))
  if (!is.null(attr(output, "status"))) {
    stop_javelin(
      "Java does not start with `options(java.parameters = ", describe_value(user), ")`: ",
      paste(output[seq_len(min(2L, length(output)))], collapse = "; "),
      class = "javelin_jvm_error"
    )
  }
}

start_jvm <- function() {
  flags <- jvm_flags()
  check_jvm_flags(flags)
  jar <- engine_jar()
  # The system class loader serves a JVM that starts here, and rJava's one that is already running.
  path <- paste(system.file("java", "boot", package = "rJava"), jar, sep = .Platform$path.sep)
  tryCatch(
    {
      rJava::.jinit(jar, c(paste0("-Djava.class.path=", path), flags))
      version <- rJava::.jcall("java/lang/System", "S", "getProperty", "java.specification.version")
    },
    error = function(e) {
      stop_javelin(
        "Java could not be started: ", conditionMessage(e), "\nCheck options(java.parameters), ",
        "and that `R CMD javareconf` finds Java 17 or later.",
        class = "javelin_jvm_error"
      )
    }
  )
  if (as.integer(sub("\\..*", "", version)) < 17L) {
    stop_javelin(
      "javelin needs Java 17 or later, but R uses Java ", version,
      ". Install a newer one and run `R CMD javareconf`.",
      class = "javelin_jvm_error"
    )
  }
}

# rJava holds a reply in the Java heap until R collects its handle. From this size on, the wait
# costs more in memory than a collection does in time.
pinned_reply_bytes <- 2^25

rjava_transport <- function() {
  start_jvm()
  jcall <- rJava::.jcall
  runtime <- jcall("java/lang/Runtime", "Ljava/lang/Runtime;", "getRuntime")
  heap <- jcall(runtime, "J", "maxMemory")
  pinned_limit <- min(pinned_reply_bytes, heap / 16)
  # The engine reports its own failures, so one that rJava raises came from copying the request.
  stop_copying <- function(e) {
    rJava::.jcheck(silent = TRUE)
    if (grepl("outofmemory|(byte|double|int|integer) ?array", tolower(conditionMessage(e)))) {
      stop_memory(heap)
    }
    stop_engine(list(kind = "internal", message = gsub("java\\.lang\\.", "", conditionMessage(e))))
  }
  attach <- function(place, values) {
    withCallingHandlers(
      jcall("org/javelinstat/bridge/Attachments", "V", "attach", place, unclass(values)),
      error = stop_copying
    )
  }
  structure(attach = attach, function(request) {
    # A request and its decoded copy are in the heap together.
    if (2 * length(request) > heap) stop_memory(heap)
    reply <- withCallingHandlers(
      jcall("org/javelinstat/bridge/Bridge", "[B", "exchange", request, check = FALSE),
      error = stop_copying
    )
    if (is.null(reply)) {
      rJava::.jcheck(silent = TRUE)
      stop_memory(heap)
    }
    if (length(reply) > pinned_limit) gc(FALSE)
    reply
  })
}
