# Zhang, Li and Xu (2013).
name: SEIS, infectious while latent, with a saturating contact rate
model:
  compartments: [S, E, I]
  infected: [E, I]
  parameters:
    Lambda: 0.6      # recruitment
    mu: 0.05         # natural death rate
    epsilon: 0.15    # rate of onset
    delta: 0.15      # rate of recovery
    alpha: 0.1       # death rate from the disease
    beta1: 0.36      # chance that a latent case's contact infects
    beta2: 0.36      # chance that an ill case's contact infects
    b1: 10/3         # saturation of the latent cases' contacts
    b2: 1/3          # saturation of the ill cases' contacts
  define:
    C1: b1*N/(1 + b1*N + sqrt(1 + 2*b1*N))
    C2: b2*N/(1 + b2*N + sqrt(1 + 2*b2*N))
  flows:
    birth: -> S @ Lambda
    infection: S -> E @ (beta1*C1*E + beta2*C2*I)*S/N
    onset: E -> I @ epsilon*E
    recovery: I -> S @ delta*I
    death_S: S -> @ mu*S
    death_E: E -> @ mu*E
    death_I: I -> @ (mu + alpha)*I
initial: {S: 5.1, E: 2.2, I: 1.3}
scale: 100
time: {end: 100, step: 1}
