package bmta.command.option;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** How a command departs from the options that it inherits. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Inherits {
  /** The keys of those that have no effect on it, and that it therefore refuses. */
  String[] except();

  /** The keys of those for which it takes several values, to try each. */
  String[] asLists() default {};
}
