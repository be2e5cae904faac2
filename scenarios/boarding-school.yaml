# Influenza in an English boarding school of 763 boys, in January 1978.
# "epitwin fit" estimates the rates from the number of boys in bed on each of 14 days.
name: Influenza in a boarding school, 1978
model: sir
parameters: {beta: 1.7, gamma: 0.5}
initial: {S: 762, I: 1}
time: {start: 1978-01-21, end: 1978-02-11, step: 0.25}
data: {file: boarding-school-cases.csv, time: date}
observe:
  in_bed: negbin(mean=I, size=1/dispersion)
fit:
  beta: normal(mean=2, sd=1)
  gamma: normal(mean=0.4, sd=0.5)
  dispersion: exponential(mean=0.2)
discrete: none
