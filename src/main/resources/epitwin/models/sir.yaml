name: SIR, one outbreak in a closed population
model:
  compartments: [S, I, R]
  infected: [I]
  parameters:
    beta: 0.3     # infectious contacts per case and unit of time
    gamma: 0.1    # rate of recovery
  flows:
    infection: S -> I @ beta*S*I/N
    recovery: I -> R @ gamma*I
initial: {S: 990, I: 10}
time: {end: 150, step: 1}
