name: SIS, a closed population in which recovery gives no immunity
model:
  compartments: [S, I]
  infected: [I]
  parameters:
    beta: 0.3     # infectious contacts per case and unit of time
    gamma: 0.1    # rate of recovery
  flows:
    infection: S -> I @ beta*S*I/N
    recovery: I -> S @ gamma*I
initial: {S: 990, I: 10}
time: {end: 100, step: 1}
