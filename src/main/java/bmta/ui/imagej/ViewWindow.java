package bmta.ui.imagej;

import ij.ImagePlus;
import ij.WindowManager;
import ij.io.OpenDialog;
import ij.plugin.frame.PlugInFrame;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.event.WindowEvent;
import java.io.File;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JRootPane;

/**
 * A window with a figure about a stack, above some controls. It is no image, so while it is in
 * front, commands work on that stack.
 */
abstract class ViewWindow extends PlugInFrame {
  private static final long serialVersionUID = 1L;

  final transient ImagePlus stack;
  final Widgets.Drawing figure;

  ViewWindow(String title, ImagePlus stack, Dimension figureSize) {
    super(title);
    this.stack = stack;
    figure = new Widgets.Drawing("figure", figureSize);
  }

  /** Lays the window out, and puts it beside the stack's. */
  final void assemble(JComponent controls) {
    JRootPane root = new JRootPane();
    root.getContentPane().add(figure);
    root.getContentPane().add(controls, BorderLayout.SOUTH);
    Widgets.style(root);
    add(root);
    pack();
    WindowManager.addWindow(this);
    WindowPlacer.placeBeside(this, Optional.ofNullable(stack.getWindow()));
  }

  /** A button that asks where to save a file about the stack, and passes its name on. */
  final JButton saveButton(String text, String extension, Consumer<String> onSave) {
    return Widgets.button(text, () -> chooseFile(extension).ifPresent(onSave));
  }

  private Optional<String> chooseFile(String extension) {
    JFileChooser chooser = new JFileChooser(OpenDialog.getDefaultDirectory());
    chooser.setSelectedFile(new File(stack.getShortTitle() + extension));
    return Widgets.choose(chooser, this, true)
        .map(name -> name.toLowerCase(Locale.ROOT).endsWith(extension) ? name : name + extension)
        .filter(name -> Widgets.mayWrite(this, new File(name)));
  }

  @Override
  public void windowActivated(WindowEvent event) {
    if (stack.getWindow() != null) {
      WindowManager.setCurrentWindow(stack.getWindow());
    }
    super.windowActivated(event);
  }

  /** When two threads dispose of one window, the second waits for ever; so only one ever does. */
  @Override
  public void close() {
    ImageJHost.onEventThread(super::close);
  }
}
