#' javelin: trial simulation, staggered treatment effects and mixed models
#'
#' The functions take the arguments of the packages that they replace, and do their computing in a
#' Java engine. Java starts on the first call that needs it. Results are plain R data.
#'
#' @section Options:
#' \describe{
#'   \item{`javelin.threads`}{The number of threads, from 1 to 1024. The default is one for each
#'     core. Results do not depend on it.}
#'   \item{`javelin.blas`}{The kernels for large dense blocks: `"system"`, the default if R has a
#'     tuned BLAS; `"vector"`, the default otherwise; or `"java"`. Read once, when Java starts.}
#'   \item{`javelin.as_released`}{`TRUE` draws the data of clusterPower 0.7.0 where that version
#'     does not draw the model that it documents. The default is `FALSE`.}
#'   \item{`java.parameters`}{Flags for Java, such as `"-Xmx8g"` for a heap of 8 GB. Set it before
#'     anything in the session uses Java. By default the heap may grow to half of the machine's
#'     memory. If another package has started Java, javelin shares that heap.}
#'   \item{`cli.progress_show_after`}{The seconds that pass before a progress bar appears. The
#'     default is 2.}
#' }
#'
#' @section Random numbers:
#' The engine continues R's stream and hands it back, so [set.seed()] works as usual. That holds for
#' the `"Mersenne-Twister"` and `"L'Ecuyer-CMRG"` generators with the `"Inversion"` normal kind.
#' Under any other [RNGkind()] the engine seeds its own stream from R's and says so once: results
#' repeat, but differ from the original package's.
#'
#' @section Conditions:
#' Errors inherit from `javelin_error`: `javelin_argument_error` for refused input,
#' `javelin_memory_error` for a full heap, `javelin_jvm_error` when Java cannot run, and
#' `javelin_internal_error` for a fault in javelin. Warnings inherit from `javelin_warning` and
#' messages from `javelin_message`. The session stays usable after an error or an interrupt.
#'
#' @section Forked processes:
#' Calls work inside [parallel::mclapply()]. Each forked process starts a Java process of its own,
#' so set `javelin.threads` to 1 there to keep within the machine's cores.
#'
#' @examples
#' old <- options(javelin.threads = 1)
#' options(old)
#' @keywords internal
"_PACKAGE"
