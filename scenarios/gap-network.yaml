# Everybody has four contacts, always the same ones. The ODE lets everyone meet everyone.
name: A network slows the spread
model: sir
parameters: {beta: 0.8, gamma: 0.2}
initial: {S: 9800, I: 200}
contacts: {network: regular, degree: 4}
time: {end: 50, step: 1}
ensemble: {runs: 50}
