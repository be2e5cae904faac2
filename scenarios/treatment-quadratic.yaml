# Treatment first grows with the cases, and then collapses under their load.
name: Treatment that collapses
model: seir-treatment
parameters: {beta: 0.05, d: 0.2, alpha: 0.1, r: 1.5, g: 0.5}
define:
  h: max(r*I - g*I^2, 0)
initial:
  - {S: 40, E: 3, I: 3}
  - {S: 49, I: 0.1}
scale: 100
time: {end: 100, step: 0.5}
