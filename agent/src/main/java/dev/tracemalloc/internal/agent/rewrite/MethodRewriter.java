package dev.tracemalloc.internal.agent.rewrite;

import dev.tracemalloc.internal.agent.record.Clones;
import dev.tracemalloc.internal.agent.record.CodeSites;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** One pass over a class: picks, for each method, what is added to it. */
final class MethodRewriter extends ClassVisitor {
  private static final int PATCH_STACK = 4;

  private final Origin origin;
  private final Map<String, RewriteLevel> lowered;
  private final @Nullable RawCode code;
  private String owner = "";
  private String className = "";
  private @Nullable String sourceFile;
  private boolean writeStackMaps;
  private boolean hidesErrors;

  /** The method being visited, as name and descriptor; null between methods. */
  @Nullable String current;

  /** With {@code code}, methods that allocate nothing are copied unread, which halves the work. */
  MethodRewriter(
      ClassVisitor next, Origin origin, Map<String, RewriteLevel> lowered, @Nullable RawCode code) {
    super(Opcodes.ASM9, next);
    this.origin = origin;
    this.lowered = lowered;
    this.code = code;
  }

  @Override
  public void visit(
      int version, int access, String name, String signature, String parent, String[] interfaces) {
    owner = name;
    hidesErrors = origin.isJdk() && ErrorHandlers.hidesErrors(name);
    className = name.replace('/', '.');
    writeStackMaps = (version & 0xFFFF) >= Opcodes.V1_6;
    super.visit(version, access, name, signature, parent, interfaces);
  }

  @Override
  public void visitSource(@Nullable String source, @Nullable String debug) {
    sourceFile = source;
    super.visitSource(source, debug);
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    MethodVisitor copier = super.visitMethod(access, name, descriptor, signature, exceptions);
    MethodVisitor out = copier;
    current = name + descriptor;
    RewriteLevel level = lowered.getOrDefault(current, RewriteLevel.FULL);
    if ((access & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE)) != 0) {
      return out;
    } else if ((access & Opcodes.ACC_STATIC) == 0
        && Intrinsics.clones(Opcodes.INVOKEVIRTUAL, name, descriptor)) {
      Clones.noteOverride(className);
    }
    if (level == RewriteLevel.NONE) {
      return out;
    }

    List<Bracket> brackets = bracketsFor(access, name, descriptor);
    if (origin != Origin.PATCHED_JDK && JdkEntryPoints.loadsClass(access, name, descriptor)) {
      out = new HookLookup(out, owner, writeStackMaps);
    }
    if (origin == Origin.JDK) {
      out = JdkEntryPoints.patch(out, owner, name, descriptor);
    }
    if (origin.isJdk()) {
      out = JdkPatches.patch(out, owner, name, descriptor);
      out = StackTracePatches.patch(out, owner, name);
    }
    if (out != copier) {
      // Object's constructor is inlined everywhere, and so gets no more than it needs.
      out = new SpareStack(out, owner.equals("java/lang/Object") ? 1 : PATCH_STACK);
    }
    if (out == copier
        && brackets.isEmpty()
        && !hidesErrors
        && code != null
        && !code.mayAllocate(current)) {
      return copier;
    }
    // Interned, since most names recur in many classes and the registry keeps them.
    CodeSites.Method sites = new CodeSites.Method(className, name.intern(), sourceFile);
    if (origin != Origin.TRACER
        && origin != Origin.PATCHED_JDK
        && level != RewriteLevel.FRAME_ONLY) {
      boolean named = origin == Origin.JDK && level == RewriteLevel.FULL;
      out = new AllocationHooks(out, owner, named ? sites : null);
    }
    return origin == Origin.APPLICATION || !brackets.isEmpty() || hidesErrors
        ? new Whole(out, access, name, descriptor, sites, brackets, level)
        : out;
  }

  private List<Bracket> bracketsFor(int access, String name, String descriptor) {
    List<Bracket> patches = origin.isJdk() ? JdkPatches.bracketsFor(owner, name) : List.of();
    if (origin == Origin.PATCHED_JDK || !patches.isEmpty()) {
      return patches;
    } else if (origin == Origin.TRACER) {
      // What a constructor makes is its caller's: the program's, or the muted API's.
      return name.equals("<init>") ? List.of() : List.of(Bracket.MUTE);
    } else if (JdkEntryPoints.loadsClass(access, name, descriptor)) {
      return List.of(Bracket.LOADING, Bracket.MUTE_IF_TRACER);
    } else if (origin == Origin.JDK) {
      return JdkEntryPoints.bracketsFor(owner, name, descriptor);
    }
    return name.equals("<clinit>") ? List.of(Bracket.LOADING) : List.of();
  }

  /** Gives the patches to single methods room for their operands. */
  private static final class SpareStack extends MethodVisitor {
    private final int operands;

    SpareStack(MethodVisitor next, int operands) {
      super(Opcodes.ASM9, next);
      this.operands = operands;
    }

    @Override
    public void visitMaxs(int maxStack, int maxLocals) {
      super.visitMaxs(maxStack + operands, maxLocals);
    }
  }

  /** Collects a method, for the changes that need all of it at hand. */
  private final class Whole extends MethodNode {
    private final MethodVisitor out;
    private final CodeSites.Method sites;
    private final List<Bracket> brackets;
    private final RewriteLevel level;

    Whole(
        MethodVisitor out,
        int access,
        String name,
        String descriptor,
        CodeSites.Method sites,
        List<Bracket> brackets,
        RewriteLevel level) {
      super(Opcodes.ASM9, access, name, descriptor, null, null);
      this.out = out;
      this.sites = sites;
      this.brackets = brackets;
      this.level = level;
    }

    @Override
    public void visitEnd() {
      int locals = maxLocals;
      ConstructorPhases phases = new ConstructorPhases(owner, this);
      SiteStores stores = new SiteStores(this, sites, phases);
      if (origin == Origin.APPLICATION && stores.needsFrame()) {
        AbstractInsnNode[] original = instructions.toArray();
        stores.noteConstructions();
        if (level == RewriteLevel.FULL) {
          stores.insert(original, Bracket.FRAME.apply(this, phases, writeStackMaps));
        } else {
          Bracket.GAP.apply(this, phases, writeStackMaps);
        }
      }
      if (origin != Origin.TRACER || stores.needsFrame()) {
        for (Bracket bracket : brackets) {
          bracket.apply(this, phases, writeStackMaps);
        }
      }
      // No addition to the operand stack lasts into the next, and C1's frames grow with each slot.
      maxStack += maxLocals > locals ? Bracket.EXTRA_STACK : 0;
      if (hidesErrors || (origin == Origin.APPLICATION && level == RewriteLevel.FULL)) {
        ErrorHandlers.addHooks(this);
      }
      accept(out);
    }
  }
}
