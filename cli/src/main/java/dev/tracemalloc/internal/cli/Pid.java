package dev.tracemalloc.internal.cli;

import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a process id. Zero and negative ones would mean whole groups of processes. */
final class Pid implements ITypeConverter<Long> {
  @Override
  public Long convert(String text) {
    if (!text.matches("[1-9][0-9]{0,8}")) {
      throw new TypeConversionException("'" + text + "' is not a process id");
    }
    return Long.valueOf(text);
  }
}
