# Wang (2012), figure 5: R0 is 496.67, and few cases are latent.
# The paper gives its starts as (E, I, N); here S is N - E - I. Its figures let cases
# leave E faster than its equations do, and rho is that surplus.
name: Changing latency, figure 5
model: seis-latency
parameters: {beta: 0.5, A: 5, rho: 0.19, mu: 0.01}
initial:
  - {S: 450, E: 20, I: 30}
  - {S: 650, E: 30, I: 20}
  - {S: 460, E: 20, I: 20}
  - {S: 730, E: 30, I: 40}
  - {S: 830, E: 20, I: 50}
  - {S: 810, E: 50, I: 40}
  - {S: 840, E: 20, I: 40}
scale: 1    # individuals per unit
time: {end: 500, step: 2}
ensemble: {runs: 100}
