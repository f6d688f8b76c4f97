# Local ordinary kriging in gstat, with the parameters of Rolo, Radtke and Costa (2017).
# Usage: Rscript gstat.R DISTANCES.csv STRIDE OUT.bin FIELD...
# Takes every STRIDE-th block, and writes each field's estimates, then its variances, as doubles.
suppressMessages(library(gstat))
arguments <- commandArgs(trailingOnly = TRUE)
samples <- read.csv(arguments[1])
blocks <- expand.grid(x = 25 + 50 * 0:69, y = 25 + 50 * 0:59, z = 12.5 + 25 * 0:56)
blocks <- blocks[seq(1, nrow(blocks), as.integer(arguments[2])), ]
sp::coordinates(samples) <- ~ x + y + z
sp::coordinates(blocks) <- ~ x + y + z
model <- vgm(0.9, "Gau", 1500 / sqrt(3), 0.1)
out <- file(arguments[3], "wb")
for (field in arguments[-(1:3)]) {
  found <- krige(reformulate("1", field), samples, blocks, model, nmin = 4, nmax = 40, maxdist = 3000,
                 debug.level = 0)
  writeBin(c(found$var1.pred, found$var1.var), out)
}
close(out)
