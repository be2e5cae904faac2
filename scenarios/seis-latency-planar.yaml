# Wang (2012), figure 6: the planar system in E and I, with N held at A/d = 500.
# That is the model with no deaths from the disease and gamma raised to match.
# The paper names neither A nor the starts; these take E and I from its figure 4.
name: Changing latency, planar system
model: seis-latency
parameters: {beta: 0.5, A: 5, rho: 0.19, mu: 0.5, delta: 0, gamma: 0.49}
initial:
  - {S: 450, E: 20, I: 30}
  - {S: 450, E: 30, I: 20}
  - {S: 460, E: 20, I: 20}
  - {S: 430, E: 30, I: 40}
  - {S: 430, E: 20, I: 50}
  - {S: 410, E: 50, I: 40}
  - {S: 440, E: 20, I: 40}
scale: 10    # individuals per unit
time: {end: 20, step: 0.1}
ensemble: {runs: 100}
