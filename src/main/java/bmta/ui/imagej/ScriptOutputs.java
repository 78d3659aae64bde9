package bmta.ui.imagej;

import bmta.command.BmtaCommand;
import ij.ImagePlus;
import java.util.function.UnaryOperator;
import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.ModuleItem;
import org.scijava.module.process.AbstractPostprocessorPlugin;
import org.scijava.module.process.PostprocessorPlugin;
import org.scijava.plugin.Plugin;

/**
 * Shows the outputs of a command that a script ran through SciJava. Fiji by itself shows no table
 * or plot, and opens a window for each text, even an empty one. Images are left to it.
 */
@Plugin(type = PostprocessorPlugin.class, priority = Priority.HIGH)
public final class ScriptOutputs extends AbstractPostprocessorPlugin {
  @Override
  public void process(Module module) {
    if (!(module.getDelegateObject() instanceof BmtaCommand)) {
      return;
    }
    BmtaCommand command = (BmtaCommand) module.getDelegateObject();
    Outputs.tell(command, UnaryOperator.identity());
    Outputs.images(command);
    Outputs.showTablesAndPlots(command);
    for (ModuleItem<?> output : module.getInfo().outputs()) {
      if (output.getType() != ImagePlus.class) {
        module.resolveOutput(output.getName());
      }
    }
  }
}
