# Rscript ages.R FILE DISTRIBUTION prints the seconds that survreg alone takes, and its sigma.
library(data.table, quietly = TRUE)
library(survival, quietly = TRUE)
given <- commandArgs(trailingOnly = TRUE)
ages <- fread(given[1])
began <- Sys.time()
model <- survreg(Surv(ages$time, ages$state == "F") ~ 1, dist = given[2])
cat(sprintf("%.4f %.10f", as.numeric(Sys.time() - began, units = "secs"), model$scale))
