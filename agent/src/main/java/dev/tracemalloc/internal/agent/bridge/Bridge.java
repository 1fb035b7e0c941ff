package dev.tracemalloc.internal.agent.bridge;

import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.ClassDefinition;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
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
    ClassWriter writer = new ClassWriter(0);
    template.accept(new Specializer(writer, constant), ClassReader.SKIP_DEBUG);
    return writer.toByteArray();
  }

  private static String rename(String name) {
    return name.equals(TEMPLATE) ? HOOKS : name;
  }

  private static final class Specializer extends ClassVisitor {
    private final int constant;

    Specializer(ClassVisitor next, int constant) {
      super(Opcodes.ASM9, next);
      this.constant = constant;
    }

    @Override
    public void visit(
        int version, int access, String name, String signature, String parent, String[] faces) {
      super.visit(version, access, HOOKS, signature, parent, faces);
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
        int access, String name, String descriptor, String signature, String[] exceptions) {
      if (name.equals("mode")) {
        return null;
      }
      return new MethodVisitor(api, super.visitMethod(access, name, descriptor, null, exceptions)) {
        @Override
        public void visitMethodInsn(
            int opcode, String owner, String method, String type, boolean isInterface) {
          if (owner.equals(TEMPLATE) && method.equals("mode")) {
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
