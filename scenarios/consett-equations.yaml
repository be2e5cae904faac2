# The SIR model and the first guesses of King, Ionides and Asfaw, "Simulation of stochastic dynamic models" (2020).
# Time is in weeks. docs/study.md starts from this file.
name: Measles in Consett, at a first guess
model:
  equations:
    dS/dt: -beta*S*I/N
    dI/dt: beta*S*I/N - mu_IR*I
    dR/dt: mu_IR*I
  infected: [I]
  parameters: {beta: 7.5, mu_IR: 0.5, eta: 0.03}
initial: {S: 38000*eta, I: 1, R: 38000*(1 - eta)}
time: {end: 42, step: 1}
