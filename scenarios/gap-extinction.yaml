# One case among a thousand, with R0 = 2. Half the runs lose it before it spreads.
name: Early extinction
model: seir
parameters: {beta: 0.5, epsilon: 1, gamma: 0.25}
initial: {S: 999, I: 1}
time: {end: 120, step: 1}
ensemble: {runs: 1000}
