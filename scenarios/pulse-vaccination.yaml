# Every two years a campaign vaccinates half of the susceptible. Time is in years. Without the campaigns R0 is 10, and
# with them it is below 1.
name: Pulse vaccination
model:
  compartments: [S, I, R]
  infected: [I]
  parameters: {beta: 260, gamma: 26, mu: 0.02, coverage: 0.5, interval: 2}
  flows:
    birth: -> S @ mu*N
    infection: S -> I @ beta*S*I/N
    recovery: I -> R @ gamma*I
    death_S: S -> @ mu*S
    death_I: I -> @ mu*I
    death_R: R -> @ mu*R
initial: {S: 10000, I: 70, R: 89930}
events:
  - {at: 1, every: interval, move: coverage*S, from: S, to: R}
time: {end: 10, step: 0.05}
ensemble: {runs: 40}
