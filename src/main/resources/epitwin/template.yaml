# An Epitwin scenario. Run it with: epitwin run THIS-FILE
format: 1
name: ${name}

# A built-in model, the path of a model file, or a model written here. This one has the flows:
${flows}model: ${model}

parameters:
${parameters}
${define}# With sis, sir and seir, a definition named incidence replaces the rate of infection. That is how
# strata mix, as in: define: {incidence: "beta*S*mix(C, I/N)"}

# One start or several. A compartment left out starts at 0.
initial:
  - {${start}}

# Individuals per unit of the compartments. The agents approach the ODE as it grows.
scale: ${scale}

# The step only spaces the output; the agents and the ODE do not depend on it.
time: {end: ${end}, step: ${step}}

# The same seed gives the same runs. With 0 runs only the equations are solved.
ensemble: {runs: 200, seed: 1, engine: agents}

# The discrete map: backward-euler or forward-euler.
discrete: {method: backward-euler, step: ${step}}
