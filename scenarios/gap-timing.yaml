# With R0 = 10 and three cases, almost every run has the full outbreak, but each at its own time.
# Their mean is lower and wider than any one of them.
name: Random timing of take-off
model: sir
parameters: {beta: 1, gamma: 0.1}
initial: {S: 19997, I: 3}
time: {end: 40, step: 0.2}
ensemble: {runs: 1000}
