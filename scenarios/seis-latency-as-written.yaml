# Wang (2012), figure 1, under the paper's equations as written: nobody returns from E to S.
# R0 is then 1.8364 instead of 0.65, and the disease persists.
name: Changing latency, as written
model: seis-latency
parameters: {beta: 0.02, A: 0.5, rho: 0, mu: 0.9}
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
