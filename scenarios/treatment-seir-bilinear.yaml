# Equation 5 of Zhang, Jia and Song (2014): SEIR with bilinear incidence and saturated treatment.
# The paper gives no values; with these, R0 is 0.93 and the disease can still persist.
name: SEIR with bilinear incidence and limited treatment
model:
  compartments: [S, E, I, R]
  infected: [E, I]
  parameters: {A: 10, beta: 0.05, mu: 0.2, epsilon: 1.2, r: 0.4, d: 0.2, c: 0.75, b: 0.5}
  flows:
    birth: -> S @ A
    infection: S -> E @ beta*S*I
    onset: E -> I @ epsilon*E
    recovery: I -> R @ r*I
    treatment: I -> R @ c*I/(b + I)
    death_S: S -> @ mu*S
    death_E: E -> @ mu*E
    death_I: I -> @ (mu + d)*I
    death_R: R -> @ mu*R
initial:
  - {S: 40, E: 3, I: 3}
  - {S: 49, I: 0.1}
scale: 100
time: {end: 100, step: 0.5}
