# Slow births and strong treatment. The upper branch loses its stability at a Hopf point, before
# the fold. See it with: epitwin bifurcate THIS-FILE --vary beta=0.0002:0.0006
name: Saturated treatment with a Hopf point
model: seir-treatment
parameters: {A: 10, d: 0.01, epsilon: 0.2, nu: 0.1, mu: 0, r: 0.4, k: 0.5, alpha: 0.001, beta: 0.0004}
initial: {S: 900, I: 10}
scale: 10
time: {end: 600, step: 2}
ensemble: {runs: 100}
