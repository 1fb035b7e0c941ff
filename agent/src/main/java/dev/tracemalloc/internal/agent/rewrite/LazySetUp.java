package dev.tracemalloc.internal.agent.rewrite;

/**
 * The methods in which the JDK fills a cache on first use. They count as static initialization,
 * since otherwise the first task to format a date would seem to leak 300 KiB.
 *
 * <p>No task is charged for what they allocate, so each must allocate only when its cache misses.
 */
final class LazySetUp {
  private LazySetUp() {}

  static boolean isIn(String owner, String method) {
    return switch (owner) {
      // Linking
      case "java/lang/invoke/VarForm" ->
          method.equals("resolveMemberName") || method.equals("getMethodType_V_init");
      case "java/lang/invoke/MethodHandle" -> method.equals("customize");
      case "java/lang/invoke/LambdaForm" -> method.equals("compileToBytecode");
      // Reflection
      case "java/lang/Class" ->
          method.startsWith("privateGet")
              || method.equals("newReflectionData")
              || method.equals("createAnnotationData");
      case "java/lang/reflect/Method", "java/lang/reflect/Constructor", "java/lang/reflect/Field" ->
          method.startsWith("acquire");
      case "java/lang/reflect/Proxy$ProxyBuilder" -> method.equals("build");
      case "jdk/internal/reflect/MethodAccessorGenerator" ->
          method.equals("generateMethod") || method.equals("generateConstructor");
      // Locales, time zones and character sets
      case "sun/util/locale/provider/LocaleProviderAdapter" -> method.equals("findAdapter");
      case "sun/util/locale/provider/JRELocaleProviderAdapter" ->
          method.equals("getLanguageTagSet");
      case "sun/util/locale/provider/LocaleServiceProviderPool" -> method.equals("findProviders");
      case "sun/util/locale/provider/TimeZoneNameUtility" ->
          method.equals("retrieveDisplayNamesImpl");
      case "sun/util/resources/LocaleData" -> method.equals("getBundle");
      case "java/util/ListResourceBundle", "sun/util/resources/OpenListResourceBundle" ->
          method.equals("loadLookup");
      case "sun/util/resources/ParallelListResourceBundle" ->
          method.equals("loadLookupTablesIfNecessary") || method.equals("setParallelContents");
      case "java/time/format/DateTimeTextProvider" -> method.equals("createStore");
      case "java/time/zone/TzdbZoneRulesProvider" -> method.equals("provideRules");
      case "sun/util/calendar/ZoneInfoFile" -> method.equals("getZoneInfo0");
      case "sun/nio/cs/StandardCharsets" -> method.endsWith("Map") || method.equals("cache");
      // Services
      case "java/util/concurrent/ForkJoinPool" -> method.equals("createWorker");
      case "sun/security/jca/ProviderConfig" -> method.equals("getProvider");
      case "java/util/logging/LogManager" ->
          method.equals("ensureLogManagerInitialized") || method.equals("initializeGlobalHandlers");
      case "sun/nio/ch/Util" -> method.equals("getTemporaryDirectBuffer");
      default -> false;
    };
  }
}
