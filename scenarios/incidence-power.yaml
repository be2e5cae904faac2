# The incidence beta*S*I^p/(1 + c*I^q); the model's own k is its rate of recovery.
# With p above 1 a lone case infects nobody, so R0 is 0, yet a large outbreak persists.
# With p below 1 there is no R0. Try --set p=0.5.
name: Incidence with powers of I
model: sirs-nonlinear
parameters: {beta: 0.1, p: 2, q: 2, c: 0.1}
define:
  F: S
  G: beta*I^p/(1 + c*I^q)
initial:
  - {S: 13, I: 2}
  - {S: 14.8, I: 0.2}
scale: 100
time: {end: 40, step: 0.25}
