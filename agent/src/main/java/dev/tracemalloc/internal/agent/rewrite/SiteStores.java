package dev.tracemalloc.internal.agent.rewrite;

import dev.tracemalloc.internal.agent.record.CodeSites;
import dev.tracemalloc.internal.agent.rewrite.ConstructorPhases.Phase;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Makes a method store its line in its shadow frame before each call and each array. */
final class SiteStores {
  private final MethodNode method;
  private final CodeSites.Method sites;
  private final ConstructorPhases phases;
  private final Map<Integer, Integer> siteByLine = new HashMap<>();
  private final Set<AbstractInsnNode> needing = new HashSet<>();

  SiteStores(MethodNode method, CodeSites.Method sites, ConstructorPhases phases) {
    this.method = method;
    this.sites = sites;
    this.phases = phases;
    for (AbstractInsnNode instruction : method.instructions) {
      if (needsSite(instruction)) {
        needing.add(instruction);
      }
    }
  }

  /**
   * Whether anything can be allocated while the method is on the stack, other than through the
   * JVM's own calls to load, link and throw, which walk the real stack.
   */
  boolean needsFrame() {
    return !needing.isEmpty();
  }

  /** Notes what a stack walk cannot tell from line numbers alone. */
  void noteConstructions() {
    PendingNews news = new PendingNews();
    int line = 0;
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof LineNumberNode number) {
        line = number.line;
      } else if (instruction.getOpcode() == Opcodes.NEW) {
        news.push(((TypeInsnNode) instruction).desc, line);
      } else if (instruction instanceof MethodInsnNode call && call.name.equals("<init>")) {
        boolean chaining = phases.at(call) == Phase.CHAINING;
        int newLine = chaining ? line : news.pop(call.owner);
        if (chaining && call.owner.replace('/', '.').equals(sites.className)) {
          CodeSites.noteDelegation(sites.className, line);
        } else if (newLine != line && newLine != PendingNews.NONE) {
          CodeSites.noteSplitNew(sites.className, line, call.owner.replace('/', '.'), newLine);
        }
      }
    }
  }

  /** Takes the instructions as they were before the method was bracketed. */
  void insert(AbstractInsnNode[] original, int token) {
    Set<LabelNode> targets = findTargets(original);
    int line = 0;
    int stored = 0;
    for (AbstractInsnNode instruction : original) {
      if (instruction instanceof LineNumberNode number) {
        line = number.line;
      } else if ((instruction instanceof LabelNode label && targets.contains(label))
          || instruction.getOpcode() == Opcodes.JSR) {
        stored = 0;
      } else if (needing.contains(instruction)) {
        int site = siteOf(line);
        site = phases.at(instruction) == Phase.CHAINING ? CodeSites.asChainedCall(site) : site;
        if (site != stored) {
          method.instructions.insertBefore(instruction, store(token, site, stored == 0));
          stored = site;
        }
      }
    }
  }

  private boolean needsSite(AbstractInsnNode instruction) {
    return switch (instruction.getOpcode()) {
      case Opcodes.NEWARRAY,
          Opcodes.ANEWARRAY,
          Opcodes.MULTIANEWARRAY,
          Opcodes.INVOKEDYNAMIC,
          Opcodes.INVOKEINTERFACE ->
          true;
      case Opcodes.INVOKESPECIAL, Opcodes.INVOKESTATIC, Opcodes.INVOKEVIRTUAL ->
          phases.at(instruction) == Phase.CHAINING
              ? !endsChainAtOnce((MethodInsnNode) instruction)
              : !Harmless.call((MethodInsnNode) instruction);
      default -> false;
    };
  }

  /** A constructor that has no frame yet needs none to call Object's. */
  private boolean endsChainAtOnce(MethodInsnNode chaining) {
    return needing.isEmpty()
        && (chaining.owner.equals("java/lang/Object") || chaining.owner.equals("java/lang/Record"));
  }

  private int siteOf(int line) {
    Integer site = siteByLine.get(line);
    if (site == null) {
      site = CodeSites.add(sites, line, null);
      siteByLine.put(line, site);
    }
    return site;
  }

  private static InsnList store(int token, int site, boolean join) {
    InsnList code = new InsnList();
    code.add(new VarInsnNode(Opcodes.ALOAD, token));
    code.add(HookCalls.constant(site));
    if (join) {
      code.add(HookCalls.call("join", "(" + HookCalls.OBJECT + "I)" + HookCalls.OBJECT));
      code.add(new VarInsnNode(Opcodes.ASTORE, token));
    } else {
      code.add(HookCalls.call("at", HookCalls.TAKES_OBJECT_AND_SITE));
    }
    return code;
  }

  private Set<LabelNode> findTargets(AbstractInsnNode[] code) {
    Set<LabelNode> targets = new HashSet<>();
    for (AbstractInsnNode instruction : code) {
      if (instruction instanceof JumpInsnNode jump) {
        targets.add(jump.label);
      } else if (instruction instanceof TableSwitchInsnNode table) {
        targets.addAll(table.labels);
        targets.add(table.dflt);
      } else if (instruction instanceof LookupSwitchInsnNode lookup) {
        targets.addAll(lookup.labels);
        targets.add(lookup.dflt);
      }
    }
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      targets.add(block.handler);
    }
    return targets;
  }
}
