package epitwin.present.console;

import epitwin.study.live.LiveSession;
import java.awt.Component;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import javax.swing.JFileChooser;
import javax.swing.JOptionPane;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.filechooser.FileNameExtensionFilter;

/** The console's dialogs. */
final class Dialogs {
  private Dialogs() {}

  static void error(Component parent, String title, String message) {
    show(parent, title, message, JOptionPane.ERROR_MESSAGE);
  }

  static void warning(Component parent, String message) {
    show(parent, "Warning", message, JOptionPane.WARNING_MESSAGE);
  }

  /** A text area never reads its text as HTML, as a label would. */
  private static void show(Component parent, String title, String message, int kind) {
    JTextArea text = new JTextArea(message, 6, 50);
    text.setLineWrap(true);
    text.setWrapStyleWord(true);
    text.setEditable(false);
    JOptionPane.showMessageDialog(parent, new JScrollPane(text), title, kind);
  }

  static Optional<Path> fileToOpen(Component parent, Path near) {
    JFileChooser chooser = new JFileChooser(near.toAbsolutePath().resolveSibling("").toFile());
    chooser.setFileFilter(
        new FileNameExtensionFilter(
            "Checkpoints and scenarios", LiveSession.EXTENSION, "yaml", "yml", "json"));
    return chooser.showOpenDialog(parent) == JFileChooser.APPROVE_OPTION
        ? Optional.of(chooser.getSelectedFile().toPath())
        : Optional.empty();
  }

  static Optional<Path> fileToSave(Component parent, Path proposed) {
    JFileChooser chooser = new JFileChooser();
    chooser.setSelectedFile(proposed.toAbsolutePath().toFile());
    if (chooser.showSaveDialog(parent) != JFileChooser.APPROVE_OPTION) {
      return Optional.empty();
    }
    String chosen = chooser.getSelectedFile().getPath();
    Path file =
        Path.of(
            chosen.endsWith("." + LiveSession.EXTENSION)
                ? chosen
                : chosen + "." + LiveSession.EXTENSION);
    return Optional.of(file)
        .filter(
            path ->
                !Files.exists(path)
                    || JOptionPane.showConfirmDialog(
                            parent,
                            "Replace " + path.getFileName() + "?",
                            "Save",
                            JOptionPane.YES_NO_OPTION)
                        == JOptionPane.YES_OPTION);
  }
}
