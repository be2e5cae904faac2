# Transmission peaks each winter, and immunity lasts about a year. Time is in days.
name: Seasonal forcing
model:
  compartments: [S, I, R]
  infected: [I]
  parameters: {beta0: 0.35, amplitude: 0.25, gamma: 0.2, omega: 1/365, imports: 0.2}
  define:
    beta: beta0*(1 + amplitude*cos(2*pi*t/365))
  flows:
    infection: S -> I @ beta*S*(I + imports)/N
    recovery: I -> R @ gamma*I
    waning: R -> S @ omega*R
initial: {S: 10000, I: 50, R: 9950}
time: {end: 1460, step: 5}
ensemble: {runs: 100}
