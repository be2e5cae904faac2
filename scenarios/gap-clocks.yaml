# An illness of exactly ten days, which isolation may cut short. The ODE knows only its mean.
name: A fixed illness, with isolation
model:
  compartments: [S, I, R]
  infected: [I]
  parameters: {beta: 0.28, delta: 0.2}
  flows:
    infection: S -> I @ beta*S*I/N
    recovery: I -> R after fixed(10)
    isolation: I -> R @ delta*I
initial: {S: 19600, I: 400}
time: {end: 200, step: 1}
ensemble: {runs: 50}
