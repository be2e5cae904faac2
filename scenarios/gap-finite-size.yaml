# Two hundred people, and no run dies out. The mean still lies a little below the ODE,
# because the rate of infection is curved. The gap shrinks as 1/scale.
name: Finite-size bias
model: sis
parameters: {beta: 0.2, gamma: 0.1}
initial: {S: 10, I: 10}
scale: 10
time: {end: 100, step: 1}
ensemble: {runs: 5000}
