# Zhang, Jia and Song (2014).
name: SEIR with saturated incidence and saturated treatment
model:
  compartments: [S, E, I, R]
  infected: [E, I]
  parameters:
    A: 10           # recruitment
    beta: 0.3       # transmission
    alpha: 0.8      # saturation of the incidence
    epsilon: 1.2    # rate of onset
    d: 0.5          # natural death rate
    mu: 0.2         # death rate from the disease
    nu: 0.4         # rate of recovery without treatment
    r: 0.1          # rate of treatment while cases are few
    k: 2            # saturation of the treatment
  define:
    incidence: beta*S*I/(1 + alpha*I)
    h: r*I/(1 + k*I)
  flows:
    birth: -> S @ A
    infection: S -> E @ incidence
    onset: E -> I @ epsilon*E
    recovery: I -> R @ nu*I
    treatment: I -> R @ h
    death_S: S -> @ d*S
    death_E: E -> @ d*E
    death_I: I -> @ (d + mu)*I
    death_R: R -> @ d*R
initial: {S: 15, E: 2, I: 2, R: 1}
scale: 100
time: {end: 20, step: 0.2}
