# Equation 4 of Zhang, Jia and Song (2014): SIR with limited medical resources.
# The paper gives no values; with these, R0 is 0.83 and the disease can still persist.
name: SIR with limited treatment
model:
  compartments: [S, I, R]
  infected: [I]
  parameters: {Lambda: 10, beta: 0.03, k: 0.01, d: 0.2, gamma: 0.2, epsilon: 0.1, alpha: 1.3, omega: 1}
  flows:
    birth: -> S @ Lambda
    infection: S -> I @ beta*S*I/(1 + k*I)
    recovery: I -> R @ gamma*I
    treatment: I -> R @ alpha*I/(omega + I)
    death_S: S -> @ d*S
    death_I: I -> @ (d + epsilon)*I
    death_R: R -> @ d*R
initial:
  - {S: 45, I: 5}
  - {S: 49.9, I: 0.1}
scale: 100
time: {end: 60, step: 0.5}
