package quickstart;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.H_INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.H_INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.H_NEWINVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.V1_8;

import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** The class that {@link java.lang.invoke.LambdaMetafactory} would generate for one lambda. */
final class LambdaClass {
  /** The static method that takes the captured values, and returns the lambda. */
  static final String FACTORY = "plain$new";

  private static final Type OBJECT = Type.getType(Object.class);

  /** The primitive type of each wrapper. */
  private static final Map<Type, Type> UNBOXED = new HashMap<>();

  static {
    for (Class<?> primitive :
        MethodType.fromMethodDescriptorString("(ZCBSIJFD)V", null).parameterList()) {
      Class<?> wrapper = MethodType.methodType(primitive).wrap().returnType();
      UNBOXED.put(Type.getType(wrapper), Type.getType(primitive));
    }
  }

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private final Type self;
  private final InvokeDynamicInsnNode site;
  private final Handle target;
  private final Type[] captured;

  /** The target is the method that the lambda calls. */
  LambdaClass(String name, InvokeDynamicInsnNode site, Handle target) {
    self = Type.getObjectType(name);
    this.site = site;
    this.target = target;
    captured = Type.getArgumentTypes(site.desc);
  }

  byte[] bytes() {
    writer.visit(
        V1_8,
        ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC,
        self.getInternalName(),
        null,
        OBJECT.getInternalName(),
        new String[] {Type.getReturnType(site.desc).getInternalName()});
    Method constructor = new Method("<init>", Type.VOID_TYPE, captured);
    writeConstructor(constructor);
    writeFactory(constructor);
    writeCall();
    return writer.toByteArray();
  }

  private GeneratorAdapter begin(int access, Method method) {
    return new GeneratorAdapter(access, method, null, null, writer);
  }

  private void writeConstructor(Method constructor) {
    GeneratorAdapter code = begin(ACC_PRIVATE, constructor);
    code.loadThis();
    code.invokeConstructor(OBJECT, new Method("<init>", "()V"));
    for (int k = 0; k < captured.length; k++) {
      writer.visitField(ACC_PRIVATE | ACC_FINAL, "v" + k, captured[k].getDescriptor(), null, null);
      code.loadThis();
      code.loadArg(k);
      code.putField(self, "v" + k, captured[k]);
    }
    code.returnValue();
    code.endMethod();
  }

  private void writeFactory(Method constructor) {
    GeneratorAdapter code = begin(ACC_STATIC, new Method(FACTORY, site.desc));
    code.newInstance(self);
    code.dup();
    code.loadArgs();
    code.invokeConstructor(self, constructor);
    code.returnValue();
    code.endMethod();
  }

  /** The interface's method, which passes the captured values and its arguments to the target. */
  private void writeCall() {
    Type erased = (Type) site.bsmArgs[0];
    Type[] actual = ((Type) site.bsmArgs[2]).getArgumentTypes();
    Type owner = Type.getObjectType(target.getOwner());
    List<Type> wanted = new ArrayList<>(Arrays.asList(Type.getArgumentTypes(target.getDesc())));
    Type result = Type.getReturnType(target.getDesc());
    GeneratorAdapter code = begin(ACC_PUBLIC, new Method(site.name, erased.getDescriptor()));
    int opcode = INVOKESTATIC;
    if (target.getTag() == H_NEWINVOKESPECIAL) {
      opcode = INVOKESPECIAL;
      result = owner;
      code.newInstance(owner);
      code.dup();
    } else if (target.getTag() == H_INVOKEVIRTUAL || target.getTag() == H_INVOKEINTERFACE) {
      opcode = target.isInterface() ? INVOKEINTERFACE : INVOKEVIRTUAL;
      wanted.add(0, owner);
    }
    for (int k = 0; k < captured.length; k++) {
      code.loadThis();
      code.getField(self, "v" + k, captured[k]);
    }
    for (int k = 0; k < actual.length; k++) {
      code.loadArg(k);
      convert(code, erased.getArgumentTypes()[k], actual[k]);
      convert(code, actual[k], wanted.get(captured.length + k));
    }
    code.visitMethodInsn(
        opcode, target.getOwner(), target.getName(), target.getDesc(), target.isInterface());
    // A return without a value discards the target's.
    if (!erased.getReturnType().equals(Type.VOID_TYPE)) {
      convert(code, result, erased.getReturnType());
    }
    code.returnValue();
    code.endMethod();
  }

  /** Casts, widens, boxes or unboxes the value on the stack. */
  private static void convert(GeneratorAdapter code, Type from, Type to) {
    if (isPrimitive(from) && isPrimitive(to)) {
      code.cast(from, to);
    } else if (isPrimitive(from)) {
      code.valueOf(from);
    } else if (isPrimitive(to)) {
      Type held = UNBOXED.getOrDefault(from, to);
      code.unbox(held);
      code.cast(held, to);
    } else if (!from.equals(to)) {
      code.checkCast(to);
    }
  }

  private static boolean isPrimitive(Type type) {
    return type.getSort() < Type.ARRAY;
  }
}
