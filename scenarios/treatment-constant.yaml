# A fixed number are treated whenever there are cases. The rate jumps at I = 0,
# so there is no R0, and small outbreaks end in finite time.
name: Constant treatment
model: seir-treatment
parameters: {beta: 0.05, d: 0.2, alpha: 0.1, r: 0.4}
define:
  h: if(I > 0, r, 0)
initial:
  - {S: 40, E: 3, I: 3}
  - {S: 49, I: 0.1}
scale: 100
time: {end: 100, step: 0.5}
