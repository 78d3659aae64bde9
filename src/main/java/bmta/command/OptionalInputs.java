package bmta.command;

import ij.ImagePlus;
import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.ModuleItem;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Plugin;

/**
 * Marks the optional inputs of BMTA's commands as settled, so that a script may leave them out: no
 * dialog asks for them, and SciJava puts no zero in the place of a missing number.
 */
@Plugin(type = PreprocessorPlugin.class, priority = Priority.EXTREMELY_HIGH)
public final class OptionalInputs extends AbstractPreprocessorPlugin {
  /**
   * Settles the optional inputs. SciJava calls it before it runs any module.
   *
   * @param module the module about to run; one that is no command of BMTA is left alone
   */
  @Override
  public void process(Module module) {
    if (module.getDelegateObject() instanceof BmtaCommand) {
      for (ModuleItem<?> input : module.getInfo().inputs()) {
        // Fiji fills in the active image, unless an ImgLib2 image takes its place.
        if (input.getType() != ImagePlus.class || module.getInput("img") != null) {
          module.resolveInput(input.getName());
        }
      }
    }
  }
}
