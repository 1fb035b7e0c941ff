package dev.tracemalloc.it.bytecode;

import static dev.tracemalloc.it.bytecode.Assembler.OBJECT;
import static dev.tracemalloc.it.bytecode.Assembler.construct;
import static dev.tracemalloc.it.bytecode.Assembler.line;
import static dev.tracemalloc.it.bytecode.Assembler.newBytes;
import static dev.tracemalloc.it.bytecode.Assembler.newObject;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.it.support.Fork;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import programs.bytecode.CallMakers;

/** Class files that are old, huge, or not as javac writes them. */
class UnusualBytecodeIT implements Opcodes {
  private static final int MOST_CODE = 65_535;

  @TempDir Path folder;

  @OnEachJdk
  void classFilesOfEveryAgeAreTracedInFull(Jdk jdk) throws IOException {
    List<String> expected = new ArrayList<>();
    Map<String, Integer> versions =
        Map.of("Java1", V1_1, "Java5", V1_5, "Java6", V1_6, "Java17", V17);
    for (Map.Entry<String, Integer> version : versions.entrySet()) {
      String name = version.getKey();
      boolean old = version.getValue() != V17;
      Assembler type = new Assembler(name, version.getValue(), !old);
      addConstructions(type, name);
      expected.add(name + ".acrossBranch: Object [acrossBranch:10]");
      expected.add(name + ".twoChains0: " + name + " [twoChains0:20]");
      expected.add(name + ".twoChains1: " + name + " [twoChains1:20]");
      expected.add(name + ".movedThis: " + name + " [movedThis:30]");
      expected.add(name + ".reordered: " + name + " [reordered:40]");
      if (old) {
        type.maker("subroutine", UnusualBytecodeIT::subroutine);
        expected.add(name + ".subroutine: byte[] [subroutine:50]");
      }
      type.writeTo(folder);
    }

    assertThat(callMakers(jdk)).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(warnings()).isEmpty();
  }

  @OnEachJdk
  void aMethodNear64KbRunsAndIsNamed(Jdk jdk) throws IOException {
    new Assembler("Huge", V17, true)
        .maker("small", code -> calls(code, 1))
        .maker("uncompiled", code -> calls(code, 1500))
        .maker("manyCalls", code -> calls(code, 12_000))
        .maker("manyArrays", code -> arrays(code, 15_000))
        .maker("brimful", UnusualBytecodeIT::brimful)
        .writeTo(folder);

    assertThat(callMakers(jdk))
        .containsExactlyInAnyOrder(
            "Huge.small: byte[] [small:2]",
            "Huge.uncompiled: byte[] [uncompiled:1501]",
            "Huge.manyCalls: byte[] [manyCalls:12001]",
            "Huge.manyArrays: Object [manyArrays:7]",
            "Huge.brimful: byte[] untraced");
    assertThat(warnings())
        .allMatch(warning -> warning.contains("64 KB"))
        .satisfiesExactlyInAnyOrder(
            warning -> assertThat(warning).contains("Huge.manyCalls", "exact"),
            warning -> assertThat(warning).contains("Huge.manyArrays", "not traced"),
            warning -> assertThat(warning).contains("Huge.brimful", "not traced"));
  }

  @OnEachJdk
  void noMethodGrowsPastWhatHotSpotCompiles(Jdk jdk) throws IOException {
    new Assembler("Long", V17, true)
        .maker("fewArrays", code -> arrays(code, 900))
        .maker("manyArrays", code -> arrays(code, 1900))
        .maker("brimful", code -> arrays(code, 1998))
        .writeTo(folder);
    Fork java = jdk.briefJava().args("-Xcomp", "-XX:+PrintCompilation");
    java.args("-XX:CompileCommand=compileonly,Long::*")
        .agent("out=" + folder.resolve("exit.pb.gz"));

    assertThat(java.main(CallMakers.class, folder).run().quietly().out())
        .contains(" Long::fewArrays (", " Long::manyArrays (", " Long::brimful (");
    assertThat(warnings())
        .allMatch(warning -> warning.contains("8000 bytes"))
        .satisfiesExactlyInAnyOrder(
            warning -> assertThat(warning).contains("Long.manyArrays", "not traced"),
            warning -> assertThat(warning).contains("Long.brimful", "may lack its frame"));
  }

  private List<String> callMakers(Jdk jdk) {
    String options = "out=" + folder.resolve("exit.pb.gz");
    return jdk.java()
        .agent(options)
        .main(CallMakers.class, folder)
        .run()
        .quietly()
        .out()
        .lines()
        .toList();
  }

  private List<String> warnings() throws IOException {
    return Snapshot.load(folder.resolve("exit.pb.gz")).warnings();
  }

  private static void addConstructions(Assembler type, String name) {
    type.maker("acrossBranch", UnusualBytecodeIT::acrossBranch)
        .constructor("(I)V", UnusualBytecodeIT::twoChains)
        .constructor("(Z)V", UnusualBytecodeIT::movedThis)
        .constructor("(B)V", UnusualBytecodeIT::reordered)
        .maker("twoChains0", code -> make(code, 20, name, "(I)V", ICONST_0))
        .maker("twoChains1", code -> make(code, 20, name, "(I)V", ICONST_1))
        .maker("movedThis", code -> make(code, 30, name, "(Z)V", ICONST_1))
        .maker("reordered", code -> make(code, 40, name, "(B)V", ICONST_1));
  }

  private static void make(
      MethodVisitor code, int line, String type, String descriptor, int argument) {
    line(code, line);
    code.visitTypeInsn(NEW, type);
    code.visitInsn(DUP);
    code.visitInsn(argument);
    construct(code, type, descriptor);
  }

  /** A {@code new} with no {@code dup}, which waits in a local variable across a branch. */
  private static void acrossBranch(MethodVisitor code) {
    Label later = new Label();
    line(code, 10);
    code.visitTypeInsn(NEW, OBJECT);
    code.visitVarInsn(ASTORE, 0);
    code.visitInsn(ICONST_0);
    code.visitJumpInsn(IFEQ, later);
    code.visitLabel(later);
    code.visitVarInsn(ALOAD, 0);
    construct(code, OBJECT, "()V");
    code.visitVarInsn(ALOAD, 0);
  }

  /** One call of {@code super()} on each branch, as Groovy writes. */
  private static void twoChains(MethodVisitor code) {
    Label second = new Label();
    code.visitVarInsn(ILOAD, 1);
    code.visitJumpInsn(IFEQ, second);
    chain(code, 0);
    code.visitInsn(RETURN);
    code.visitLabel(second);
    chain(code, 0);
  }

  /** The uninitialized {@code this} leaves local 0. */
  private static void movedThis(MethodVisitor code) {
    code.visitVarInsn(ALOAD, 0);
    code.visitVarInsn(ASTORE, 2);
    code.visitInsn(ACONST_NULL);
    code.visitVarInsn(ASTORE, 0);
    chain(code, 2);
  }

  /** The code that runs after {@code super()} stands before it. */
  private static void reordered(MethodVisitor code) {
    Label before = new Label();
    Label after = new Label();
    code.visitJumpInsn(GOTO, before);
    code.visitLabel(after);
    newBytes(code);
    code.visitInsn(RETURN);
    code.visitLabel(before);
    chain(code, 0);
    code.visitJumpInsn(GOTO, after);
  }

  private static void chain(MethodVisitor code, int self) {
    newObject(code);
    code.visitInsn(POP);
    code.visitVarInsn(ALOAD, self);
    construct(code, OBJECT, "()V");
  }

  /** A {@code finally} as javac 1.4 wrote it. */
  private static void subroutine(MethodVisitor code) {
    Label routine = new Label();
    Label start = new Label();
    code.visitJumpInsn(GOTO, start);
    code.visitLabel(routine);
    line(code, 55);
    code.visitVarInsn(ASTORE, 0);
    newObject(code);
    code.visitInsn(POP);
    code.visitVarInsn(RET, 0);
    code.visitLabel(start);
    line(code, 50);
    newBytes(code);
    code.visitInsn(POP);
    code.visitJumpInsn(JSR, routine);
    newBytes(code);
  }

  private static void calls(MethodVisitor code, int count) {
    for (int i = 1; i <= count; i++) {
      line(code, i);
      code.visitMethodInsn(INVOKESTATIC, "java/lang/Thread", "onSpinWait", "()V", false);
    }
    line(code, count + 1);
    newBytes(code);
  }

  private static void arrays(MethodVisitor code, int count) {
    line(code, 7);
    for (int i = 0; i < count; i++) {
      newBytes(code);
      code.visitInsn(POP);
    }
    newObject(code);
  }

  private static void brimful(MethodVisitor code) {
    for (int i = 0; i < MOST_CODE - 4; i++) {
      code.visitInsn(NOP);
    }
    newBytes(code);
  }
}
