package dev.tracemalloc.internal.agent.bridge;

import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.ClassDefinition;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.Map;
import jdk.internal.access.SharedSecrets;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Defines the hook class in java.lang, and switches its mode. */
public final class Bridge {
  /** The hook class's internal name. */
  public static final String HOOKS = "java/lang/TracemallocHooks";

  /** The hooks do nothing. */
  public static final int OFF = 0;

  /** The hooks report allocations. */
  public static final int ALLOCATIONS = 1;

  /** The hooks report allocations and keep the shadow stack. */
  public static final int SHADOWED = 2;

  private static final String TEMPLATE = "dev/tracemalloc/internal/agent/bridge/Hooks";

  private final Instrumentation instrumentation;
  private final ClassReader template;
  private final Class<?> hooks;
  private int mode = OFF;
  private boolean framesExist;

  /** Defines the class, with the hooks off. */
  public Bridge(Instrumentation instrumentation) throws IOException {
    this.instrumentation = instrumentation;
    try (InputStream in = Bridge.class.getResourceAsStream("/" + TEMPLATE + ".class")) {
      template = new ClassReader(in);
    }
    hooks = SharedSecrets.getJavaLangAccess().defineClass(null, HOOKS, generate(mode), null, null);
  }

  /** Changes the mode. The JVM discards all compiled code that holds a hook. */
  public synchronized void setMode(int wanted) {
    if (mode != wanted) {
      try {
        instrumentation.redefineClasses(new ClassDefinition(hooks, generate(wanted)));
      } catch (ClassNotFoundException | UnmodifiableClassException e) {
        throw new IllegalStateException("the JVM refused to switch the hooks: " + e, e);
      }
      mode = wanted;
    }
  }

  /** Sets one of the hook class's fields. */
  public void publish(String field, @Nullable Object value) {
    try {
      hooks.getField(field).set(null, value);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the hook class has no field " + field, e);
    }
  }

  private byte[] generate(int constant) {
    framesExist |= constant == SHADOWED;
    Map<String, Integer> constants = Map.of("mode", constant, "framesExist", framesExist ? 1 : 0);
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    template.accept(
        new Specializer(writer, constants), ClassReader.SKIP_DEBUG | ClassReader.EXPAND_FRAMES);
    return writer.toByteArray();
  }

  private static String rename(String name) {
    return name.equals(TEMPLATE) ? HOOKS : name;
  }

  private static final class Specializer extends ClassVisitor {
    private final Map<String, Integer> constants;

    /** Takes the values of the template's native methods. */
    Specializer(ClassVisitor next, Map<String, Integer> constants) {
      super(Opcodes.ASM9, next);
      this.constants = constants;
    }

    @Override
    public void visit(
        int version, int access, String name, String signature, String parent, String[] faces) {
      super.visit(version, access, HOOKS, signature, parent, faces);
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
        int access, String name, String descriptor, String signature, String[] exceptions) {
      if (constants.containsKey(name)) {
        return null;
      }
      MethodVisitor out = super.visitMethod(access, name, descriptor, null, exceptions);
      return new MethodVisitor(api, new ConstantBranches(out, access, name, descriptor)) {
        @Override
        public void visitMethodInsn(
            int opcode, String owner, String method, String type, boolean isInterface) {
          Integer constant = owner.equals(TEMPLATE) ? constants.get(method) : null;
          if (constant != null) {
            super.visitInsn(Opcodes.ICONST_0 + constant);
          } else {
            super.visitMethodInsn(opcode, rename(owner), method, type, isInterface);
          }
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String field, String type) {
          super.visitFieldInsn(opcode, rename(owner), field, type);
        }
      };
    }
  }
}
