package dev.tracemalloc.internal.agent.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.security.cert.Certificate;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnClassesTest {
  @TempDir Path folder;

  @Test
  void foldersAndTheJarOfTheMainClassAreOwn() throws IOException {
    OwnClasses own = new OwnClasses("com.acme.Main --port 80", "app.jar:lib.jar");

    assertThat(isOwn(own, "com.acme.Main", "file:/srv/app.jar")).isTrue();
    assertThat(isOwn(own, "tools.Extra", "file:/srv/app.jar")).isTrue();
    assertThat(isOwn(own, "plugin.Report", "file:/srv/classes/")).isTrue();
    assertThat(isOwn(own, "com.acme.Library", "file:/srv/lib.jar")).isFalse();
    assertThat(isOwn(own, "dev.tracemalloc.internal.Any", "file:/srv/classes/")).isFalse();
  }

  @Test
  void theLauncherOfNestedClassesIsNotOwn() throws IOException {
    OwnClasses own = launch("boot.Launcher", "BOOT-INF/classes/shop/Shop.class");

    assertThat(isOwn(own, "boot.Launcher", "file:/srv/app.jar")).isFalse();
    assertThat(isOwn(own, "shop.Shop", "jar:file:/srv/app.jar!/BOOT-INF/classes!/")).isTrue();
    assertThat(isOwn(own, "web.Filter", "jar:file:/srv/app.jar!/BOOT-INF/lib/web.jar!/")).isFalse();
  }

  @Test
  void librariesThatWereUnpackedIntoTheJarAreNotOwn() throws IOException {
    OwnClasses own =
        launch(
            "com.acme.shop.Main",
            "META-INF/maven/com.acme/shop/pom.properties",
            "META-INF/maven/org.parser.core/parser/pom.properties");

    assertThat(isOwn(own, "com.acme.shop.Main", "file:/srv/app.jar")).isTrue();
    assertThat(isOwn(own, "com.acme.common.Cache", "file:/srv/app.jar")).isTrue();
    assertThat(isOwn(own, "org.parser.json.Reader", "file:/srv/app.jar")).isFalse();
  }

  private OwnClasses launch(String mainClass, String... entries) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().put(Attributes.Name.MAIN_CLASS, mainClass);
    Path jar = folder.resolve("my app.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
      for (String entry : entries) {
        out.putNextEntry(new ZipEntry(entry));
      }
    }
    return new OwnClasses(jar + " --port 80", jar.toString());
  }

  private static boolean isOwn(OwnClasses own, String className, String location)
      throws IOException {
    CodeSource source = new CodeSource(URI.create(location).toURL(), (Certificate[]) null);
    own.note(
        null, OwnClassesTest.class.getClassLoader(), className, new ProtectionDomain(source, null));
    return own.contains(className);
  }
}
