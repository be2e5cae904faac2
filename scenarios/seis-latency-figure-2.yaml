# Wang (2012), figure 2: R0 is 1.9985, and the disease persists in the ODE.
# The paper gives its starts as (E, I, N); here S is N - E - I. Its figures let cases
# leave E faster than its equations do, and rho is that surplus.
# Cases grow scarce before the susceptible build up, so most runs of agents die out.
name: Changing latency, figure 2
model: seis-latency
parameters: {beta: 0.02, A: 0.5, rho: 0.29, mu: 0.001}
initial:
  - {S: 0, E: 2, I: 3}
  - {S: 2, E: 3, I: 2}
  - {S: 1, E: 2, I: 2}
  - {S: 1, E: 3, I: 4}
  - {S: 2, E: 2, I: 5}
  - {S: 0, E: 5, I: 4}
  - {S: 3, E: 2, I: 4}
scale: 100    # individuals per unit
time: {end: 500, step: 2}
