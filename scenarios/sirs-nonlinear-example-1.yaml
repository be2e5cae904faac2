# Wang, Teng and Zhang (2014), example 1: R0 is 1.0714, with the endemic state (7, 3.2941, 1.4118).
# The paper's model is the backward Euler map with step 1.
# The paper gives no starts.
name: Nonlinear incidence, example 1
model: sirs-nonlinear
parameters: {Lambda: 3, alpha: 0.2, lambda: 1, omega: 0, beta: 0.8, mu: 0.2, gamma: 0.5, k: 0.3}
initial:
  - {S: 10, I: 1}
scale: 100    # individuals per unit
time: {end: 100, step: 1}
