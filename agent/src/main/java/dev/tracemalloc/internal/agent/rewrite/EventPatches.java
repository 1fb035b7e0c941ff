package dev.tracemalloc.internal.agent.rewrite;

import dev.tracemalloc.internal.agent.record.Events;
import java.util.Set;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Makes the JDK report {@link Events}. A patch uses only arguments and what the method has on its
 * stack anyway, so in a release that differs it is left out, and never fails to link.
 */
final class EventPatches extends MethodVisitor {
  private static final String EVENTS = "dev/tracemalloc/internal/agent/record/Events";
  private static final String THREAD = "java/lang/Thread";
  private static final String LOADER = "java/lang/ClassLoader";
  private static final String POOL = "java/util/concurrent/ThreadPoolExecutor";
  private static final String WORKER = POOL + "$Worker";
  private static final String FORK_JOIN = "java/util/concurrent/ForkJoinPool";
  private static final String FORK_JOIN_WORKER = "java/util/concurrent/ForkJoinWorkerThread";
  private static final String INFLATER = "java/util/zip/Inflater";
  private static final String INFLATING = INFLATER + "$InflaterZStreamRef";
  private static final String DEFLATING = "java/util/zip/Deflater$DeflaterZStreamRef";
  private static final String ZIP_FILE = "java/util/zip/ZipFile$CleanableResource";
  private static final String DEFINES = "defineClass(Ljava/lang/ClassLoader;";

  /** One of these two defines classes for lookups, proxies and lambdas. */
  private static final String ACCESS = "java/lang/System$1";

  private static final String OLDER_ACCESS = "java/lang/System$2";

  private static final Set<String> CLASSES =
      Set.of(
          THREAD,
          LOADER,
          ACCESS,
          OLDER_ACCESS,
          POOL,
          WORKER,
          FORK_JOIN,
          FORK_JOIN_WORKER,
          INFLATER,
          INFLATING,
          DEFLATING,
          ZIP_FILE);

  private final String owner;
  private final String method;

  /**
   * Only a direct buffer goes to the JVM as it is. Any other is copied, and reported as an array.
   */
  private boolean definedFromBuffer;

  private EventPatches(MethodVisitor next, String owner, String method) {
    super(Opcodes.ASM9, next);
    this.owner = owner;
    this.method = method;
  }

  static boolean touches(String owner) {
    return CLASSES.contains(owner);
  }

  static MethodVisitor patch(MethodVisitor next, String owner, String name, String descriptor) {
    boolean concerned =
        switch (owner) {
          case THREAD -> name.equals("start");
          case LOADER, ACCESS, OLDER_ACCESS -> name.equals("<init>") || name.equals("defineClass");
          case INFLATER -> name.equals("inflate");
          case ZIP_FILE -> (name + descriptor).equals("releaseInflater(L" + INFLATER + ";)V");
          case INFLATING, DEFLATING -> name.equals("<init>") || name.equals("run");
          default -> name.equals("<init>");
        };
    return concerned ? new EventPatches(next, owner, name + descriptor) : next;
  }

  @Override
  public void visitCode() {
    super.visitCode();
    if (owner.equals(ZIP_FILE)) {
      fireWith(1, Events.INFLATER_SHELVED);
    }
  }

  @Override
  public void visitMethodInsn(
      int opcode, String type, String name, String descriptor, boolean face) {
    if (owner.equals(THREAD) && name.equals("start0")) {
      fireWith(0, Events.THREAD_STARTS);
    } else if (method.equals("run()V") && (name + descriptor).equals("end(J)V")) {
      mv.visitInsn(Opcodes.DUP2);
      fireOfThis(Events.ZLIB_ENDS);
    }
    super.visitMethodInsn(opcode, type, name, descriptor, face);
    definedFromBuffer |=
        name.equals("defineClass2")
            && method.startsWith("defineClass(Ljava/lang/String;Ljava/nio/ByteBuffer;");
    if (method.startsWith("<init>(L" + POOL + ";") && name.equals("newThread")) {
      copyUnderNumber(false);
      mv.visitVarInsn(Opcodes.ALOAD, 1);
      fire(Events.WORKER_MADE);
    }
  }

  @Override
  public void visitFieldInsn(int opcode, String type, String name, String descriptor) {
    if (owner.equals(FORK_JOIN_WORKER) && opcode == Opcodes.PUTFIELD && name.equals("pool")) {
      copyUnderNumber(false);
      mv.visitVarInsn(Opcodes.ALOAD, 0);
      mv.visitInsn(Opcodes.SWAP);
      fire(Events.WORKER_MADE);
    }
    super.visitFieldInsn(opcode, type, name, descriptor);
    if (opcode == Opcodes.GETFIELD && (name + descriptor).equals("bytesWrittenJ")) {
      mv.visitInsn(Opcodes.DUP2);
      mv.visitVarInsn(Opcodes.ALOAD, 0);
      mv.visitMethodInsn(Opcodes.INVOKESTATIC, EVENTS, "inflated", "(JLjava/lang/Object;)V", false);
    }
  }

  @Override
  public void visitInsn(int opcode) {
    if (opcode == Opcodes.RETURN && method.startsWith("<init>")) {
      constructed();
    } else if (opcode == Opcodes.ARETURN && loadLength()) {
      copyUnderNumber(true);
      mv.visitInsn(Opcodes.ACONST_NULL);
      fire(Events.CLASS_DEFINED);
    }
    super.visitInsn(opcode);
  }

  @Override
  public void visitMaxs(int maxStack, int maxLocals) {
    super.visitMaxs(maxStack + 6, maxLocals);
  }

  private void constructed() {
    if (owner.equals(POOL) || owner.equals(FORK_JOIN)) {
      fireWith(0, Events.POOL_MADE);
    } else if (owner.equals(LOADER) && method.startsWith("<init>(Ljava/lang/Void;")) {
      fireWith(0, Events.LOADER_MADE);
    } else if ((owner.equals(INFLATING) || owner.equals(DEFLATING)) && method.endsWith("er;J)V")) {
      mv.visitVarInsn(Opcodes.LLOAD, 2);
      fireOfThis(owner.equals(INFLATING) ? Events.INFLATER_MADE : Events.DEFLATER_MADE);
    }
  }

  /** In a method that hands a class file to the JVM, pushes the file's length. */
  private boolean loadLength() {
    if (method.startsWith("defineClass(Ljava/lang/String;[BIILjava/security/")) {
      mv.visitVarInsn(Opcodes.ILOAD, 4);
    } else if (definedFromBuffer) {
      mv.visitVarInsn(Opcodes.ALOAD, 2);
      mv.visitMethodInsn(Opcodes.INVOKEVIRTUAL, "java/nio/Buffer", "remaining", "()I", false);
    } else if (method.startsWith(DEFINES + "Ljava/lang/String;[B")) {
      mv.visitVarInsn(Opcodes.ALOAD, 3);
      mv.visitInsn(Opcodes.ARRAYLENGTH);
    } else if (method.startsWith(DEFINES + "Ljava/lang/Class;Ljava/lang/String;[B")) {
      mv.visitVarInsn(Opcodes.ALOAD, 4);
      mv.visitInsn(Opcodes.ARRAYLENGTH);
    } else {
      return false;
    }
    return true;
  }

  /** Turns {@code x} or, with a length, {@code x, length} into {@code x, number, x}. */
  private void copyUnderNumber(boolean withLength) {
    if (!withLength) {
      mv.visitInsn(Opcodes.ICONST_0);
    }
    mv.visitInsn(Opcodes.I2L);
    mv.visitInsn(Opcodes.DUP2_X1);
    mv.visitInsn(Opcodes.POP2);
    mv.visitInsn(Opcodes.DUP_X2);
  }

  private void fireWith(int subject, int event) {
    mv.visitInsn(Opcodes.LCONST_0);
    mv.visitVarInsn(Opcodes.ALOAD, subject);
    mv.visitInsn(Opcodes.ACONST_NULL);
    fire(event);
  }

  private void fireOfThis(int event) {
    mv.visitVarInsn(Opcodes.ALOAD, 0);
    mv.visitInsn(Opcodes.ACONST_NULL);
    fire(event);
  }

  private void fire(int event) {
    mv.visitIntInsn(Opcodes.BIPUSH, event);
    mv.visitMethodInsn(Opcodes.INVOKESTATIC, EVENTS, "fire", Events.DESCRIPTOR, false);
  }
}
