# Each person meets only the eight around them, so the infection spreads as a wave. Watch it in the console.
name: Waves on a grid
model: sir
parameters: {beta: 0.6}
initial: {S: 9997, I: 3}
contacts: {network: grid, degree: 8}
time: {end: 200, step: 1}
ensemble: {runs: 100}
