package epitwin.present.console;

import epitwin.base.text.Numbers;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.util.function.Consumer;
import javax.swing.JSlider;
import javax.swing.JTextField;

/** A slider and a field that both show one parameter. */
final class ParameterControl {
  private static final int NOTCHES = 500;

  private final JSlider slider = new JSlider(0, NOTCHES);
  private final JTextField field = new JTextField(8);
  private double low;
  private double high;
  private double shown = Double.NaN;
  private boolean showing;

  /** Hands {@code edit} the text of each value that the user enters. */
  ParameterControl(String name, Consumer<String> edit) {
    slider.setName(name + " slider");
    field.setName(name);
    slider.addChangeListener(
        event -> {
          if (!showing) {
            edit.accept(Numbers.rounded(low + (high - low) * slider.getValue() / NOTCHES, 6));
          }
        });
    field.addActionListener(event -> edit.accept(field.getText()));
    field.addFocusListener(
        new FocusAdapter() {
          @Override
          public void focusLost(FocusEvent event) {
            if (!field.getText().equals(text(shown))) {
              edit.accept(field.getText());
            }
          }
        });
  }

  JSlider slider() {
    return slider;
  }

  JTextField field() {
    return field;
  }

  /** Shows a value unless it is shown already, so that typing goes undisturbed. */
  void follow(double value) {
    if (value != shown) {
      show(value);
    }
  }

  void show(double value) {
    if (value < low || value > high || high == low) {
      high = value == 0 ? 1 : Numbers.roundUp(2 * Math.abs(value));
      low = value < 0 ? -high : 0;
    }
    shown = value;
    showing = true;
    slider.setValue((int) Math.round(NOTCHES * (value - low) / (high - low)));
    field.setText(text(value));
    field.setCaretPosition(0);
    showing = false;
  }

  private static String text(double value) {
    return Numbers.rounded(value, 7);
  }
}
