# Wang, Teng and Zhang (2014).
name: SIRS with the nonlinear incidence F(S)G(I)
model:
  compartments: [S, I, R]
  infected: [I]
  parameters:
    Lambda: 3     # recruitment
    beta: 0.8     # transmission
    lambda: 1     # saturation in the susceptible
    omega: 0      # saturation in the infected
    mu: 0.2       # natural death rate
    alpha: 0.2    # death rate from the disease
    k: 0.3        # rate of recovery
    gamma: 0.5    # rate at which immunity wanes
  define:
    F: S/(1 + lambda*S)
    G: beta*I/(1 + omega*I)
  flows:
    birth: -> S @ Lambda
    infection: S -> I @ F*G
    recovery: I -> R @ k*I
    waning: R -> S @ gamma*R
    death_S: S -> @ mu*S
    death_I: I -> @ (mu + alpha)*I
    death_R: R -> @ mu*R
initial: {S: 10, I: 1}
scale: 100
time: {end: 100, step: 1}
