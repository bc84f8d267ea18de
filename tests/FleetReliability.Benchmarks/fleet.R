# Rscript fleet.R UNITS RETURNS AS-OF fits a Weibull and a lognormal to each mechanism, on counts by age, and does nothing more.
library(data.table, quietly = TRUE)
library(survival, quietly = TRUE)
given <- commandArgs(trailingOnly = TRUE)
units <- fread(given[1])
units[fread(given[2]), on = "serial", `:=`(failed = i.failed, cause = i.mechanism)]
units[, age := fifelse(is.na(failed), pmin(as.integer(as.IDate(given[3]) - in_service) + 1, 731), as.integer(failed - in_service) + 0.5)]
counts <- units[, .N, keyby = .(age, cause)]
for (each in na.omit(unique(counts$cause))) {
  lapply(c("weibull", "lognormal"), function(form) survreg(Surv(age, cause %in% each) ~ 1, counts, weights = N, dist = form))
}
