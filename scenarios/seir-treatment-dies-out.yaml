# Zhang, Jia and Song (2014), example 1: R0 is 0.649, and there is no endemic state.
# The paper gives no starts.
name: Saturated treatment, dying out
model: seir-treatment
parameters: {beta: 0.05, d: 0.2, r: 2.5, alpha: 1.25, k: 1.25}
initial:
  - {S: 30, E: 5, I: 5}
scale: 100    # individuals per unit
time: {end: 30, step: 0.25}
