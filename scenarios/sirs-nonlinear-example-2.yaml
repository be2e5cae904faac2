# Wang, Teng and Zhang (2014), example 2: R0 is 1.082. The endemic level of I is only 0.0053,
# so agents need a large scale to hold it.
# The paper gives no starts.
name: Nonlinear incidence, example 2
model: sirs-nonlinear
parameters: {Lambda: 4, alpha: 1.2, lambda: 1, beta: 0.4, mu: 1.3, gamma: 0.45, k: 1}
define:
  F: S^2
  G: beta*I/(1 + lambda*sqrt(I))
discrete: {step: 1}
initial:
  - {S: 2, I: 1, R: 0.5}
scale: 10000    # individuals per unit
time: {end: 20, step: 0.2}
ensemble: {runs: 50}
