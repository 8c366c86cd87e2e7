# Writes the published data sets of this folder from R's survival package: Rscript datasets/export.R
data(reliability, package = "survival")
save <- function(table, name) {
  write.csv(table, file.path("datasets", name), row.names = FALSE, quote = FALSE, na = "")
}

save(with(genfan, data.frame(time = hours, event = status)), "generator_fan.csv")

parts <- 167
save(
  with(cracks, data.frame(lower = c(0, days), upper = c(days, NA), count = c(fail, parts - sum(fail)))),
  "turbine_part_cracks.csv"
)

# The source counts hundreds of hours.
wheels <- with(turbine, rbind(
  data.frame(lower = 0, upper = 100 * hours, count = failed),
  data.frame(lower = 100 * hours, upper = NA, count = inspected - failed)
))
save(setNames(wheels[wheels$count > 0, ], c("lower (hours)", "upper (hours)", "count")), "turbine_wheel.csv")

save(with(valveSeat, data.frame(unit = id, time, event = ifelse(status == 1, "failure", "end"))), "valve_seat.csv")
