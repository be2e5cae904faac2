# Latency and illness of nearly fixed length. The final size is the ODE's, but the wave is sharper.
name: Own clocks
model:
  compartments: [S, E, I, R]
  infected: [E, I]
  parameters: {beta: 0.5, latency: 5, illness: 5}
  flows:
    infection: S -> E @ beta*S*I/N
    onset: E -> I after gamma(mean=latency, shape=6)
    recovery: I -> R after fixed(illness)
initial: {S: 4950, I: 50}
time: {end: 120, step: 1}
ensemble: {runs: 100}
