package bmta.command.option;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Where a command's results go when there is no window. A command without this annotation needs
 * {@code output=}, and has its tables printed.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface OnCommandLine {
  /**
   * False if what is printed can be the whole answer, or the command asks for its output itself.
   */
  boolean needsOutput() default true;

  /** The option whose file takes the tables, which are then not printed; empty if none does. */
  String tableFile() default "";

  /** The label of a text output that is printed; empty if none is. */
  String text() default "";
}
