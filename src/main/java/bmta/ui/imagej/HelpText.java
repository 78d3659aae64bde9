package bmta.ui.imagej;

import bmta.Bmta;
import bmta.command.BmtaCommand;
import bmta.command.option.Option;
import bmta.command.option.Options;
import ij.IJ;
import ij.gui.HTMLDialog;
import org.scijava.plugin.Plugin;

/** Help and credits, which need no network. */
final class HelpText {
  private static final String BODY = "<html><body style='width:400px; font-family:sans-serif'>";

  private HelpText() {}

  /** A command's purpose, an introduction in HTML, and every option. */
  static String of(BmtaCommand command, String introduction) {
    Plugin plugin = command.getClass().getAnnotation(Plugin.class);
    StringBuilder html =
        new StringBuilder(
            BODY
                + "<h2>"
                + plugin.label()
                + "</h2><p>"
                + plugin.description()
                + "</p>"
                + introduction
                + "<h3>Options, with their names in macros</h3><table>");
    for (Option option : new Options(command).all()) {
      html.append("<tr><td valign=top><b>")
          .append(option.label)
          .append("</b><br><tt>")
          .append(option.key)
          .append("</tt></td><td valign=top>")
          .append(option.help)
          .append("</td></tr>");
    }
    return html.append("</table>").toString();
  }

  static void showAbout() {
    String about =
        BODY
            + "<h2>BMTA "
            + Bmta.version()
            + "</h2><p>Rebuilds a whole stack from the few slices that were measured.</p>"
            + "<p>The method, Basis and Manifold prior Tensor Approximation, is by Jeongmin Chae, Usama Saleem, Selin Bac,"
            + " Shaama Mallikarjun Sharada and Urbashi Mitra. Please cite their paper: <i>Structured Tensor Approximation from Lateral"
            + " Slice Sampling via Basis and Manifold Priors</i>.</p><p>The automatic method is this plugin's own extension of it."
            + " BSD 2-Clause licence; includes EJML, Commons Math and Gson, under the Apache License 2.0.</p>";
    if (ImageJHost.isInteractive()) {
      new HTMLDialog("About BMTA", about, false).toFront();
    } else {
      IJ.log(about.replaceAll("<[^>]*+>", " ").replaceAll(" ++", " ").trim());
    }
  }
}
