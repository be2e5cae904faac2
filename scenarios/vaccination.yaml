# From day 10 to day 39, each day's doses move susceptible people straight to R.
name: A vaccination campaign
model: seir
parameters: {doses: 300}
initial: {S: 19950, I: 50}
events:
  - {at: 10, every: 1, until: 39, move: doses, from: S, to: R}
time: {end: 200, step: 1}
