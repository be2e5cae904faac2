# The start lies just inside the ODE's basin of extinction. Chance carries many runs
# across to the endemic state, although R0 is below 1.
name: Switching between basins
model: seir-treatment
parameters: {beta: 0.05, d: 0.2, r: 1.5, alpha: 0.1, k: 2}
initial: {S: 49, I: 0.2}
scale: 100
time: {end: 150, step: 1}
ensemble: {runs: 400}
