package epitwin.present.console;

import static java.util.Objects.requireNonNull;

import epitwin.base.errors.InputException;
import epitwin.base.text.Numbers;
import epitwin.model.Model;
import epitwin.present.chart.Palette;
import epitwin.study.live.LiveForecast;
import epitwin.study.live.LiveSession;
import epitwin.study.setup.Outlook;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import javax.swing.JTextArea;
import sim.portrayal.Inspector;

/** The console's Model tab: R0, the regime, and a control for each parameter or whole array. */
final class ModelPanel extends Inspector {
  private final transient LiveSession session;
  private final transient Forecaster forecaster;
  private final transient Map<String, ParameterControl> controls = new LinkedHashMap<>();
  // An empty label has no height, which addRow would then keep as its least.
  private final JLabel headline = new JLabel("R0");
  private final JTextArea meaning = paragraph(4);
  private final JTextArea refusal = paragraph(3);

  ModelPanel(LiveSession session, Forecaster forecaster) {
    this.session = session;
    this.forecaster = forecaster;
    setVolatile(false);
    if (Outlook.features(session.scenario()).isPresent()) {
      meaning.setRows(10);
    }
    headline.setName("regime");
    headline.setFont(
        headline.getFont().deriveFont(Font.BOLD, headline.getFont().getSize2D() * 1.3f));
    refusal.setName("refusal");
    refusal.setForeground(Palette.VERMILION);
    JPanel rows = new JPanel(new GridBagLayout());
    addRow(rows, headline);
    addRow(rows, meaning);
    Model model = session.scenario().model();
    for (String name : session.editable()) {
      ParameterControl control = new ParameterControl(name, text -> edit(name, text));
      controls.put(name, control);
      addRow(
          rows,
          new JLabel(model.arrays().containsKey(name) ? name + " ×" : name),
          control.slider(),
          control.field());
    }
    addRow(rows, refusal);
    JButton reset = new JButton("Restore the scenario's values");
    reset.addActionListener(
        event ->
            session
                .editable()
                .forEach(
                    name ->
                        edit(
                            name,
                            model.arrays().containsKey(name)
                                ? "1"
                                : Numbers.exact(model.parameter(name)))));
    addRow(rows, reset);
    setBorder(BorderFactory.createEmptyBorder(8, 10, 8, 10));
    setLayout(new BorderLayout());
    add(rows, BorderLayout.NORTH);
    updateInspector();
  }

  /** The tab's scroll pane widens the panel to fit, and the text then wraps to that width. */
  @Override
  public Dimension getPreferredSize() {
    return new Dimension(0, super.getPreferredSize().height);
  }

  @Override
  public void updateInspector() {
    LiveForecast outlook = forecaster.outlook();
    headline.setText(outlook.outlook().shortLabel());
    boolean eventsAhead =
        session.epidemic().editedScenario().changeTimes().anyMatch(time -> time > outlook.from())
            || !session.scenario().triggers().isEmpty();
    String text =
        outlook.outlook().plainSentence().map(plain -> plain + " ").orElse("")
            + outlook.meaning()
            + (eventsAhead
                ? " This ignores the changes that events and tables will still make."
                : "")
            + (session.epidemic().hasRules() ? " The equations do not know the rules." : "");
    if (!text.equals(meaning.getText())) {
      meaning.setText(text);
    }
    controls.forEach((name, control) -> control.follow(session.value(name)));
  }

  private void edit(String name, String text) {
    try {
      double before = session.value(name);
      session.edit(name, text);
      refusal.setText("");
      if (session.value(name) != before) {
        forecaster.renew();
      }
    } catch (InputException e) {
      refusal.setText("Refused " + e.getMessage());
    }
    requireNonNull(controls.get(name)).show(session.value(name));
  }

  private static JTextArea paragraph(int lines) {
    JTextArea area = new JTextArea(lines, 10);
    area.setLineWrap(true);
    area.setWrapStyleWord(true);
    area.setEditable(false);
    area.setFocusable(false);
    area.setOpaque(false);
    return area;
  }

  private static void addRow(JPanel rows, JComponent... cells) {
    GridBagConstraints place = new GridBagConstraints();
    place.fill = GridBagConstraints.HORIZONTAL;
    place.insets = new Insets(3, 3, 3, 3);
    for (int i = 0; i < cells.length; i++) {
      place.gridwidth = i == cells.length - 1 ? GridBagConstraints.REMAINDER : 1;
      place.weightx = cells[i] instanceof JSlider ? 1 : 0;
      cells[i].setMinimumSize(
          new Dimension(
              cells[i] instanceof JSlider || cells.length == 1
                  ? 40
                  : cells[i].getPreferredSize().width,
              cells[i].getPreferredSize().height));
      rows.add(cells[i], place);
    }
  }
}
