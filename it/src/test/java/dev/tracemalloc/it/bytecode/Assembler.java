package dev.tracemalloc.it.bytecode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes class files that javac would not. */
final class Assembler implements Opcodes {
  static final String OBJECT = "java/lang/Object";

  private final String name;
  private final ClassWriter writer;

  /** Without {@code stackMaps} the class has none, whatever its version. */
  Assembler(String name, int version, boolean stackMaps) {
    this.name = name;
    writer = new ClassWriter(stackMaps ? ClassWriter.COMPUTE_FRAMES : ClassWriter.COMPUTE_MAXS);
    writer.visit(version, ACC_PUBLIC | ACC_SUPER, name, null, OBJECT, null);
    writer.visitSource(name + ".java", null);
  }

  /**
   * Adds {@code public static Object method()}, which returns what its code leaves on the stack.
   */
  Assembler maker(String method, Consumer<MethodVisitor> code) {
    return method(ACC_STATIC, method, "()Ljava/lang/Object;", code, ARETURN);
  }

  Assembler constructor(String descriptor, Consumer<MethodVisitor> code) {
    return method(0, "<init>", descriptor, code, RETURN);
  }

  void writeTo(Path folder) throws IOException {
    Files.write(folder.resolve(name + ".class"), writer.toByteArray());
  }

  static void line(MethodVisitor code, int number) {
    Label here = new Label();
    code.visitLabel(here);
    code.visitLineNumber(number, here);
  }

  static void newBytes(MethodVisitor code) {
    code.visitInsn(ICONST_1);
    code.visitIntInsn(NEWARRAY, T_BYTE);
  }

  static void construct(MethodVisitor code, String type, String descriptor) {
    code.visitMethodInsn(INVOKESPECIAL, type, "<init>", descriptor, false);
  }

  static void newObject(MethodVisitor code) {
    code.visitTypeInsn(NEW, OBJECT);
    code.visitInsn(DUP);
    construct(code, OBJECT, "()V");
  }

  private Assembler method(
      int access, String method, String descriptor, Consumer<MethodVisitor> body, int exit) {
    MethodVisitor code = writer.visitMethod(ACC_PUBLIC | access, method, descriptor, null, null);
    body.accept(code);
    code.visitInsn(exit);
    code.visitMaxs(0, 0);
    return this;
  }
}
