package epitwin.cli;

import java.util.List;
import java.util.Map;

/**
 * What a scenario can use, each at the strengths 1 and 2. Removing a feature could change a run
 * just by changing the order of its draws. Another strength changes it only if the feature acts.
 */
enum Feature {
  STRATA,
  MOVES,
  GENERATED_NETWORK,
  WEIGHTED_NETWORK,
  TIMED_NETWORK,
  NEIGHBOURS,
  OWN_CLOCKS,
  DRAWN_EXITS,
  SEASONS,
  TABLES,
  DATES,
  EVENTS,
  TRIGGERS,
  OUTPUTS,
  TYPED_EQUATIONS,
  BIRTHS,
  SCALE,
  /** Its other strength is the engine {@code agents}, whose runs it must repeat. */
  COUNTS,
  /** Its other strength is the engine {@code counts}. */
  TAU_LEAP;

  /** Whether the plain ODE feels the strength. */
  boolean changesEquations() {
    return !List.of(GENERATED_NETWORK, WEIGHTED_NETWORK, TIMED_NETWORK, SCALE, COUNTS, TAU_LEAP)
        .contains(this);
  }

  /** Features must be added in their order, since later ones ask whether there are strata. */
  void addTo(ScenarioDraft draft, int strength) {
    switch (this) {
      case STRATA -> {
        draft.stratified = true;
        draft.parameters.put("risk", Map.of("by", "age", "values", List.of(0.5, 1 + strength)));
        draft.contactRate += "*risk";
      }
      case MOVES -> {
        draft.stratified = true;
        draft.parameters.put("care", Map.of("by", "age", "values", List.of(1.5, 0.5)));
        draft.contactRate += "*care";
        draft.top.put("moves", Map.of("ageing", Map.of("along", "age", "rate", 0.3 * strength)));
      }
      case GENERATED_NETWORK -> {
        draft.contacts.put("network", "regular");
        draft.contacts.put("degree", 2 + 2 * strength);
      }
      case WEIGHTED_NETWORK -> draft.weight = 3 * strength;
      case TIMED_NETWORK -> {
        draft.lasts = strength;
        draft.contacts.put("timed", Map.of("lasts", strength, "per", 2));
      }
      case NEIGHBOURS -> {
        draft.needsNetwork = true;
        draft.rates.put("S_to_R", List.of("S", "R", 0.2 * strength + "*S*neighbours(R)"));
      }
      case OWN_CLOCKS ->
          draft.clocks.put("R_to_S", "R -> S after gamma(mean=" + strength + ", shape=2)");
      case DRAWN_EXITS -> {
        double chance = 0.25 * strength;
        draft.clocks.put("I_to_R", "I -> R after exponential(2) with " + (1 - chance));
        draft.clocks.put("I_to_S", "I -> S after exponential(1) with " + chance);
      }
      default -> addDriver(draft, strength);
    }
  }

  private void addDriver(ScenarioDraft draft, int strength) {
    switch (this) {
      case SEASONS -> draft.contactRate += "*(1 + " + 0.4 * strength + "*cos(pi*t))";
      case TABLES -> {
        draft.top.put("tables", Map.of("open", Map.of("points", Map.of(0, 1, 1, 1 + strength))));
        draft.contactRate += "*open";
      }
      case DATES -> {
        draft.time.put("start", "2020-03-0" + strength);
        draft.contactRate += "*if(t < 2020-03-03, 1, 0.5)";
      }
      case EVENTS ->
          draft.events.add(Map.of("at", 0.5, "chance", 0.3 * strength, "from", "S", "to", "R"));
      case TRIGGERS ->
          draft.events.add(
              Map.of(
                  "when",
                  draft.whole("R") + " > " + 2.5 * draft.crowd,
                  "once",
                  true,
                  "set",
                  Map.of("beta", 2 + strength)));
      case OUTPUTS -> draft.top.put("outputs", Map.of("burden", strength + "*I"));
      default -> addSetting(draft, strength);
    }
  }

  private void addSetting(ScenarioDraft draft, int strength) {
    switch (this) {
      case TYPED_EQUATIONS -> {
        draft.typed = true;
        draft.contactRate += "*" + (0.5 + strength);
      }
      case BIRTHS -> {
        draft.rates.put("to_S", List.of("", "S", 0.02 * strength + "*N"));
        for (String name : List.of("S", "I", "R")) {
          draft.rates.put(name + "_out", List.of(name, "", 0.02 * strength + "*" + name));
        }
      }
      case SCALE -> draft.top.put("scale", strength == 1 ? 2 : 1);
      case COUNTS -> draft.engine = strength == 1 ? "counts" : "agents";
      case TAU_LEAP -> draft.engine = strength == 1 ? "tau-leap" : "counts";
      default -> throw new IllegalStateException(name());
    }
  }
}
