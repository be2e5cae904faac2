format: 1
name: Every key of format 1
model:
  compartments: [S, I, R]
  infected: [I]
  parameters: {beta: 0.3}
  define: {incidence: beta*S*I/N*(1 + sin(t)/2)}
  flows:
    infection: S -> I @ incidence
    recovery: I -> R after gamma(mean=5, shape=3)
parameters: {beta: 0.6}
initial: [{S: 9, I: 1}]
scale: 5
time: {end: 20, step: 2}
ensemble: {runs: 3, seed: 7, engine: agents}
discrete: {method: backward-euler, step: 0.5}
events:
  - {at: 8, set: {beta: 0.2}}
  - {at: 2, every: 1, until: 4, move: 0.2, from: S, to: R}
contacts: {network: small-world, degree: 4, rewire: 0.2, places: 60, seed: 3}
