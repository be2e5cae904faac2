# Cases are treated at the rate r up to a capacity I0. R0 is below 1, but an outbreak
# that overwhelms the capacity persists.
name: Treatment up to a capacity
model: seir-treatment
parameters: {beta: 0.05, d: 0.2, alpha: 0.1, r: 1.5, I0: 0.5}
define:
  h: r*min(I, I0)
initial:
  - {S: 40, E: 3, I: 3}
  - {S: 49, I: 0.1}
scale: 100
time: {end: 100, step: 0.5}
