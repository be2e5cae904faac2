package epitwin.present.console;

import epitwin.base.text.Numbers;
import epitwin.model.Contacts;
import epitwin.simulation.agents.Person;
import epitwin.study.live.LiveSession;
import java.awt.BorderLayout;
import java.awt.GridLayout;
import java.util.List;
import java.util.Optional;
import javax.swing.BorderFactory;
import javax.swing.JLabel;
import javax.swing.JPanel;
import sim.portrayal.Inspector;

/** Follows one individual for the rest of its life. */
final class PersonInspector extends Inspector {
  private final transient LiveSession session;
  private final int place;
  private final long id;
  private final JLabel state = new JLabel();
  private final JLabel stay = new JLabel();
  private final JLabel infector = new JLabel();

  PersonInspector(LiveSession session, int place, Person person) {
    this.session = session;
    this.place = place;
    id = person.id();
    setTitle("Individual " + id);
    JPanel rows = new JPanel(new GridLayout(0, 2, 16, 8));
    List<String> names = List.of("Identity", "State", "Time in state", "Infector");
    List<JLabel> values = List.of(new JLabel(String.valueOf(id)), state, stay, infector);
    for (int i = 0; i < names.size(); i++) {
      values.get(i).setName(names.get(i));
      rows.add(new JLabel(names.get(i)));
      rows.add(values.get(i));
    }
    session
        .scenario()
        .contacts()
        .filter(contacts -> contacts.network() == Contacts.Network.FILE)
        .ifPresent(
            contacts -> {
              JLabel node = new JLabel();
              // A node's name is the user's text.
              node.putClientProperty("html.disable", true);
              node.setText(contacts.edges().label(place));
              rows.add(new JLabel("Node"));
              rows.add(node);
            });
    setBorder(BorderFactory.createEmptyBorder(12, 12, 12, 12));
    setLayout(new BorderLayout());
    add(rows, BorderLayout.NORTH);
    updateInspector();
  }

  @Override
  public void updateInspector() {
    synchronized (session.lock()) {
      Optional<Person> alive =
          session.epidemic().population().personAt(place).filter(person -> person.id() == id);
      state.setText(alive.map(Person::compartment).orElse("dead"));
      stay.setText(
          alive
              .map(person -> Numbers.rounded(session.epidemic().time() - person.since(), 4))
              .orElse(""));
      alive
          .map(Person::infector)
          .ifPresent(
              cause ->
                  infector.setText(
                      cause.isPresent() ? "Individual " + cause.getAsLong() : "nobody"));
    }
  }
}
