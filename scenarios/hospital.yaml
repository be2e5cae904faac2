# Severe cases wait in W for a bed in H. Once the beds are full the queue grows, and more die.
name: A hospital at capacity
model:
  compartments: [S, I, W, H, R, D]
  infected: [I]
  parameters: {beta: 0.4, gamma: 0.2, severe: 0.05, beds: 100}
  define:
    N: S + I + W + H + R  # the living
  flows:
    infection: S -> I @ beta*S*I/N
    recovery: I -> R @ (1 - severe)*gamma*I
    worsening: I -> W @ severe*gamma*I
    admission: W -> H @ 4*min(W, max(beds - H, 0))
    discharge: H -> R @ 0.09*H
    death_waiting: W -> D @ 0.1*W
    death_in_care: H -> D @ 0.01*H
initial: {S: 19900, I: 100}
time: {end: 120, step: 1}
