model: sir
strata: {age: [child, adult]}
parameters:
  rho: {by: age, values: [0.5, 0.25]}
initial: {S: 500, I: 5}
time: {start: 2020-03-01, end: 10}
ensemble: {runs: 4}
data: {file: cases.csv, time: date, by: age, cumulative: [cases], negative: skip}
observe:
  cases: negbin(rho*new(infection), k)
  beds[adult]: poisson(I/10)
fit:
  beta: lognormal(0.5, 0.2)
  rho[child]: beta(2, 2)
  k: exponential(10)
