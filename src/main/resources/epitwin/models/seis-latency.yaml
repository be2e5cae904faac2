# Wang (2012).
name: SEIS in which only a share of new cases is latent
model:
  compartments: [S, E, I]
  infected: [E, I]
  parameters:
    A: 0.5          # recruitment
    d: 0.01         # natural death rate
    beta: 0.02      # transmission
    alpha: 0.4      # saturation of the incidence
    gamma: 0.48     # rate of recovery
    delta: 0.01     # death rate from the disease
    epsilon: 0.1    # rate of onset
    mu: 0.9         # share of new cases that are latent, from 0 to 1
    rho: 0          # rate at which latent cases clear the infection
  define:
    incidence: beta*S*I/(1 + alpha*I)
  flows:
    birth: -> S @ A
    slow: S -> E @ mu*incidence
    fast: S -> I @ (1 - mu)*incidence
    onset: E -> I @ epsilon*E
    recovery: I -> S @ gamma*I
    clearance: E -> S @ rho*E
    death_S: S -> @ d*S
    death_E: E -> @ d*E
    death_I: I -> @ (d + delta)*I
initial: {S: 2, E: 3, I: 2}
scale: 100
time: {end: 500, step: 1}
