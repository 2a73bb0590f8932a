# Runs irace on the files in the present folder, for `tune`, which makes the runs.
# For each step of a race, this writes a line for each run and then "go", and reads a line of costs.
library(irace)

settings <- read.dcf("settings.txt")
setting <- function(name) as.integer(settings[1, name])
parameters <- readParameters("parameters.txt", digits = setting("digits"))
parameterNames <- strsplit(settings[1, "names"], " +")[[1]]
replies <- file("stdin", open = "r")

tell <- function(...) {
  cat("\n@multipoint", ..., "\n")
  flush(stdout())
}

valuesOf <- function(configuration) {
  vapply(parameterNames, function(name) format(configuration[[name]][1], digits = 15), "")
}

# The other arguments have different names in irace 3 and 4.
runAll <- function(experiments, ...) {
  for (experiment in experiments) tell("run", experiment$instance, experiment$seed, valuesOf(experiment$configuration))
  tell("go")
  line <- readLines(replies, n = 1)
  if (length(line) == 0) quit(status = 1)
  # irace 3.5 needs a time, though its manual says otherwise.
  lapply(as.numeric(strsplit(line, " ")[[1]]), function(cost) list(cost = cost, time = NA))
}

scenario <- list(
  targetRunner = function(experiment, scenario) runAll(list(experiment))[[1]],
  targetRunnerParallel = runAll,
  instances = as.character(seq_len(setting("instances"))),
  maxExperiments = setting("budget"),
  seed = setting("seed"),
  logFile = "irace.Rdata"
)
if (file.exists("configurations.txt")) scenario$configurationsFile <- "configurations.txt"

elites <- if ("parameters" %in% names(formals(irace))) {
  irace(scenario = c(scenario, digits = setting("digits")), parameters = parameters)
} else {
  irace(scenario = c(scenario, list(parameters = parameters)))
}
tell("winner", valuesOf(elites))
