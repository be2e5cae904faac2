name: SEIR, one outbreak with a latent period
model:
  compartments: [S, E, I, R]
  infected: [E, I]
  parameters:
    beta: 0.5       # infectious contacts per case and unit of time
    epsilon: 0.2    # rate of becoming infectious
    gamma: 0.2      # rate of recovery
  flows:
    infection: S -> E @ beta*S*I/N
    onset: E -> I @ epsilon*E
    recovery: I -> R @ gamma*I
initial: {S: 990, I: 10}
time: {end: 150, step: 1}
