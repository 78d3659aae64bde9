package quickstart;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.H_INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.V1_8;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Turns the lambdas and method references of one Java 8 class into plain classes. Java otherwise
 * generates each of them when it is first used, which takes several times as long as loading it.
 */
final class PlainLambdas {
  private final ClassNode host = new ClassNode();

  /** The static stand-ins of private instance methods. */
  private final Map<Handle, Handle> opened = new LinkedHashMap<>();

  private PlainLambdas(byte[] bytes) {
    new ClassReader(bytes).accept(host, 0);
  }

  /** The rewritten class and the class of each of its lambdas, by internal name. */
  static Map<String, byte[]> of(byte[] bytes) {
    return new PlainLambdas(bytes).rewrite();
  }

  private Map<String, byte[]> rewrite() {
    if (host.version != V1_8) {
      throw new IllegalArgumentException(host.name + " is not Java 8 bytecode");
    }
    Map<String, byte[]> classes = new LinkedHashMap<>();
    for (MethodNode method : new ArrayList<>(host.methods)) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (isOrdinaryLambda(instruction)) {
          InvokeDynamicInsnNode site = (InvokeDynamicInsnNode) instruction;
          String name = host.name + "$$Plain" + classes.size();
          classes.put(name, new LambdaClass(name, site, open((Handle) site.bsmArgs[1])).bytes());
          method.instructions.set(
              site, new MethodInsnNode(INVOKESTATIC, name, LambdaClass.FACTORY, site.desc, false));
        }
      }
    }
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    host.accept(writer);
    classes.put(host.name, writer.toByteArray());
    return classes;
  }

  /** Those that are serializable or need bridges have another factory, and are left to Java. */
  private static boolean isOrdinaryLambda(AbstractInsnNode instruction) {
    return instruction instanceof InvokeDynamicInsnNode
        && ((InvokeDynamicInsnNode) instruction).bsm.getName().equals("metafactory");
  }

  /** A method that does what the target does, and that the lambda's class may call. */
  private Handle open(Handle target) {
    if (target.getTag() == H_INVOKESPECIAL) {
      return opened.computeIfAbsent(target, this::asStatic);
    }
    declared(target).filter(method -> (method.access & ACC_PRIVATE) != 0).ifPresent(this::publish);
    return target;
  }

  private Optional<MethodNode> declared(Handle target) {
    return host.methods.stream()
        .filter(method -> host.name.equals(target.getOwner()))
        .filter(method -> method.name.equals(target.getName()))
        .filter(method -> method.desc.equals(target.getDesc()))
        .findFirst();
  }

  private void publish(MethodNode method) {
    method.access &= ~(ACC_PRIVATE | ACC_FINAL);
    method.access |= (host.access & ACC_INTERFACE) != 0 ? ACC_PUBLIC : 0;
  }

  /**
   * A subclass could override an instance method that is no longer private. So the body of a lambda
   * becomes static, with {@code this} as its first argument, and any other method gets a static one
   * that calls it.
   */
  private Handle asStatic(Handle target) {
    String descriptor = "(L" + host.name + ";" + target.getDesc().substring(1);
    MethodNode method;
    if (target.getName().startsWith("lambda$")) {
      method = declared(target).get();
      method.access |= ACC_STATIC;
      method.desc = descriptor;
      method.parameters = null;
    } else {
      method =
          new MethodNode(
              ACC_STATIC | ACC_SYNTHETIC, "plain$" + opened.size(), descriptor, null, null);
      GeneratorAdapter code =
          new GeneratorAdapter(method.access, new Method(method.name, descriptor), method);
      code.loadArgs();
      code.visitMethodInsn(
          INVOKESPECIAL,
          target.getOwner(),
          target.getName(),
          target.getDesc(),
          target.isInterface());
      code.returnValue();
      host.methods.add(method);
    }
    publish(method);
    return new Handle(H_INVOKESTATIC, host.name, method.name, descriptor, target.isInterface());
  }
}
