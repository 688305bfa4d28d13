# Does for the package's source text what library() does for an installed package.

# As in a namespace, the package sees its imports, then base, and only then a script's variables.
imports <- new.env(parent = .BaseNamespaceEnv)
home <- new.env(parent = imports)
home$.packageName <- "javelin"

# What a script finds: the package's exports, and the functions of `masks`.
exports <- character()
masks <- new.env()

load_package <- function(code, namespace) {
  directives <- as.list(parse(text = namespace, keep.source = FALSE))
  arguments_of <- function(name) {
    lapply(Filter(function(d) identical(d[[1L]], as.name(name)), directives), function(d) {
      lapply(as.list(d)[-1L], as.character)
    })
  }
  for (line in parse(text = code, keep.source = FALSE)) {
    # A bare `nlme::fixef` only carries a help page.
    if (is.call(line) && !identical(line[[1L]], as.name("::"))) eval(line, home)
  }
  methods <- arguments_of("S3method")
  for (import in arguments_of("importFrom")) import_name(import[[1L]], import[[2L]], methods)
  for (method in methods) register_method(method[[1L]], method[[2L]])
  exports <<- unlist(arguments_of("export"))
  home$bridge$transport <- structure(function(request) transport(request), portable = TRUE)
  attach_package()
}

method_of <- function(generic, class) home[[paste(generic, class, sep = ".")]]

# Another package is loaded only on use. Its generics are made anew, so that fixef(fit) needs none.
import_name <- function(package, name, methods) {
  force(package)
  own <- Filter(function(method) identical(method[[1L]], name), methods)
  if (package == "stats" || length(own) == 0L) {
    return(delayedAssign(name, getExportedValue(package, name), assign.env = imports))
  }
  generic <- function(object, ...) NULL
  names(formals(generic))[1L] <- names(formals(method_of(name, own[[1L]][[2L]])))[1L]
  body(generic) <- call("UseMethod", name)
  environment(generic) <- home
  imports[[name]] <- generic
  registerS3method(name, "default", envir = home, function(...) {
    do.call(getExportedValue(package, name), list(...), quote = TRUE, envir = asNamespace(package))
  })
  for (method in own) register_method(c("::", package, name), method[[2L]])
}

# `generic` is a name, or the three parts of `package::name`, which waits for its package.
register_method <- function(generic, class) {
  name <- generic[length(generic)]
  method <- method_of(name, class)
  if (length(generic) == 1L) {
    # plot() is in graphics before R 4.
    owner <- if (exists(name, home, mode = "function")) home else asNamespace("graphics")
    return(registerS3method(name, class, method, owner))
  }
  register <- function(...) registerS3method(name, class, method, asNamespace(generic[2L]))
  setHook(packageEvent(generic[2L], "onLoad"), register)
  if (generic[2L] %in% loadedNamespaces()) register()
}

attach_package <- function() {
  if ("javelin" %in% search()) detach("javelin", character.only = TRUE)
  attach(as.list(masks), name = "javelin", warn.conflicts = FALSE)
  visible <- as.environment("javelin")
  home$attach_example_data(visible)
  lapply(exports, function(name) delayedAssign(name, get(name, home), assign.env = visible))
  invisible(TRUE)
}

# Answers for javelin, which need not be installed, and passes any other package on.
attaching <- function(original) {
  force(original)
  function(package, ..., character.only = FALSE) {
    if (missing(package)) {
      return(original(...))
    }
    name <- if (character.only) package else as.character(substitute(package))
    if (identical(name, "javelin")) attach_package() else original(name, ..., character.only = TRUE)
  }
}

masks$library <- attaching(library)
masks$require <- attaching(require)

masks[["::"]] <- function(pkg, name) {
  pkg <- as.character(substitute(pkg))
  name <- as.character(substitute(name))
  if (pkg != "javelin") {
    return(getExportedValue(pkg, name))
  }
  get(name, as.environment("javelin"), inherits = FALSE)
}

masks$q <- masks$quit <- function(...) stop("quit() would end the Java program.", call. = FALSE)
