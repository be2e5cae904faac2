# Measles in Consett in 1948, as docs/study.md explains it. Time is in weeks.
# The reports are real, from King, Ionides and Asfaw, "Simulation of stochastic dynamic models" (2020).
# The age groups, their contacts, the priors and the campaign are made up.
name: Measles in Consett, 1948
model:
  strata: {age: [preschool, school, adult]}
  equations:
    dS/dt: -beta*S*mix(C, I/N)
    dI/dt: beta*S*mix(C, I/N) - mu_IR*I
    dR/dt: mu_IR*I
  infected: [I]
  parameters:
    beta: 7.5
    mu_IR: 0.5
    eta: 0.03
    people: {by: age, values: [3000, 5500, 29500]}
    share: {by: age, values: [0.6, 0.35, 0.05]}
    C: {by: [age, age], values: [[0.3, 0.2, 0.5], [0.11, 0.6, 0.29], [0.05, 0.05, 0.9]]}
parameters: {rho: 0.5, cover: 0}
initial:
  S: 38000*eta*share
  I[school]: 1
  R: people - 38000*eta*share
time: {end: 42, step: 1}
data:
  times: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20]
  values:
    reports: [0, 0, 2, 0, 3, 0, 1, 0, 2, 4, 2, 4, 7, 34, 35, 22, 18, 75, 43, 47]
observe:
  reports: negbin(mean=rho*new(I_to_R), size=k)
fit:
  beta: lognormal(mean=7.5, sd=4)
  eta: lognormal(mean=0.03, sd=0.015)
  k: lognormal(mean=5, sd=5)
events:
  - {at: 20, chance: cover, from: S, to: R}
